// The script of a worker: it holds one copy of the core, and serves messages in order.
import { type LanguageServer, load, type Tidy } from '../../../npm/src/browser';
import { gunzip } from '../bytes';
import type { FromWorker, ToWorker } from './messages';

let core: Promise<Tidy>;
let server: LanguageServer | undefined;
let previous = Promise.resolve();

const post = (message: FromWorker) => postMessage(message);

async function serve(message: ToWorker): Promise<void> {
  switch (message.kind) {
    case 'load':
      core = gunzip(message.gzipped).then(async (module) => load({ wasm: new Uint8Array(await module.arrayBuffer()) }));
      await core;
      break;
    case 'job':
      post({ kind: 'reply', id: message.id, reply: await (await core).request(message.request) });
      break;
    case 'start-server':
      server?.dispose();
      server = (await core).languageServer({
        files: message.files,
        onMessage: (reply) => post({ kind: 'from-server', message: reply }),
      });
      break;
    case 'to-server':
      server?.send(message.message);
      break;
  }
}

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  previous = previous
    .then(() => serve(data))
    .catch((error: unknown) => {
      const reason = error instanceof Error ? error.message : String(error);
      post(data.kind === 'job' ? { kind: 'refusal', id: data.id, reason } : { kind: 'failure', reason });
    });
});
