// The entry for Node.js.
import { readFile } from 'node:fs/promises';
import type { Worker } from 'node:worker_threads';
import { tidyOver } from './api.js';
import { describeFailure } from './core.js';
import { Order, startThread } from './node/thread.js';
import { Session } from './session.js';
import type { LanguageServer, LanguageServerOptions, LoadOptions, Tidy } from './types.js';

export type * from './types.js';

async function compile(wasm: Required<LoadOptions>['wasm']): Promise<WebAssembly.Module> {
  if (typeof wasm !== 'string' && !(wasm instanceof URL)) return wasm instanceof WebAssembly.Module ? wasm : WebAssembly.compile(wasm as BufferSource);
  return WebAssembly.compile(await readFile(typeof wasm === 'string' && wasm.startsWith('file:') ? new URL(wasm) : wasm));
}

/** A session on a thread that keeps the process alive only while a call is under way. */
class RemoteSession {
  private worker?: Worker;
  private readonly calls: { resolve(reply: string): void; reject(error: Error): void }[] = [];

  constructor(private readonly module: WebAssembly.Module) {}

  serve(line: string): Promise<string> {
    this.worker ??= this.start();
    this.worker.ref();
    this.worker.postMessage(line);
    return new Promise((resolve, reject) => this.calls.push({ resolve, reject }));
  }

  stop(reason: string): void {
    void this.worker?.terminate();
    this.worker = undefined;
    for (const call of this.calls.splice(0)) call.reject(new Error(reason));
  }

  private start(): Worker {
    const worker = startThread({ kind: 'session', module: this.module }, (report) => {
      if (worker !== this.worker) return;
      if (report.kind === 'reply') this.calls.shift()?.resolve(report.body);
      if (report.kind === 'failure') this.calls.shift()?.reject(new Error(report.message));
      if (this.calls.length === 0) worker.unref();
    });
    return worker.on('error', (error) => worker === this.worker && this.stop(describeFailure(error)));
  }
}

function startServer(module: WebAssembly.Module, options: LanguageServerOptions): LanguageServer {
  let isDisposed = false;
  const dispose = () => {
    isDisposed = true;
    void worker.terminate();
  };
  const end = (status: number) => {
    if (isDisposed) return;
    dispose();
    options.onExit?.(status);
  };
  const worker = startThread({ kind: 'server', module, words: options.arguments ?? [], files: options.files }, (report) => {
    if (report.kind === 'reply' && !isDisposed) options.onMessage(JSON.parse(report.body));
    if (report.kind === 'exit') end(report.status);
  }).on('error', () => end(2));
  const order = (message: Order) => worker.postMessage(message);
  return {
    send: (message) => order({ kind: 'message', body: JSON.stringify(message) }),
    writeFile(path, text) {
      if (!options.files) throw new Error("writeFile needs a server that was started with 'files'");
      order({ kind: 'file', path, text });
    },
    dispose,
  };
}

const LONGEST_BRIEF_LINE = 16_384;

/** Such a call proves nothing, and takes less time than the trip to another thread and back. */
function isBrief(line: string, op: unknown): boolean {
  return (op === 'parse' || op === 'format') && line.length <= LONGEST_BRIEF_LINE;
}

export async function load({ wasm }: LoadOptions = {}): Promise<Tidy> {
  const module = await compile(wasm ?? new URL('./sparql-tidy.wasm', import.meta.url));
  const local = new Session(module, {});
  const remote = new RemoteSession(module);
  return tidyOver({
    // This thread's stack may be too small for a deep query.
    serve: (line, op) => (isBrief(line, op) ? local.serve(line).catch(() => remote.serve(line)) : remote.serve(line)),
    languageServer: (options) => startServer(module, options),
    dispose() {
      local.dispose();
      remote.stop('the call was ended by dispose()');
    },
  });
}
