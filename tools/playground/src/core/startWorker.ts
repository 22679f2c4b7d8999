import { fromBase64 } from '../bytes';
import { byId, notify } from '../dom';
import type { FromWorker, ToWorker } from './messages';

// A page that is opened as a file may start a worker only from a blob.
const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));
const gzipped = new Blob([fromBase64(byId('core').textContent ?? '')]);

/** Starts a worker with a copy of the core, and gives the function that sends to it. */
export function startWorker(receive: (message: FromWorker) => void): (message: ToWorker) => void {
  const worker = new Worker(script);
  const fail = (reason: string) => notify(`sparql-tidy cannot run: ${reason}`);
  worker.addEventListener('error', (event) => fail(event.message || 'this browser did not start its worker'));
  worker.addEventListener('message', ({ data }: MessageEvent<FromWorker>) => {
    if (data.kind === 'failure') fail(data.reason);
    else receive(data);
  });
  const send = (message: ToWorker) => worker.postMessage(message);
  send({ kind: 'load', gzipped });
  return send;
}
