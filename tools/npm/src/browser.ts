// The entry for browsers and web workers. The core runs on the calling thread.
import { tidyOver } from './api.js';
import { decode } from './bytes.js';
import type { Services } from './core.js';
import { Server } from './lsp/server.js';
import { Session } from './session.js';
import type { LanguageServer, LanguageServerOptions, LoadOptions, Tidy } from './types.js';
import { sink } from './wasi/files.js';
import { MemoryFiles } from './wasi/memory-files.js';
import { evaluate, Z3Solver } from './z3.js';

export type * from './types.js';

export interface BrowserOptions extends LoadOptions {
  /** What `init()` of the package z3-solver gives. Without it, a proof that needs Z3 is `unknown`. */
  z3?: Z3Solver;
}

async function compile(wasm: Required<LoadOptions>['wasm']): Promise<WebAssembly.Module> {
  if (typeof wasm !== 'string' && !(wasm instanceof URL)) return wasm instanceof WebAssembly.Module ? wasm : WebAssembly.compile(wasm as BufferSource);
  const response = await fetch(wasm);
  if (!response.ok) throw new Error(`cannot load ${wasm}: status ${response.status}`);
  const isStreamable = response.headers.get('content-type') === 'application/wasm';
  return isStreamable ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

function startServer(module: WebAssembly.Module, services: Services, options: LanguageServerOptions): LanguageServer {
  const files = new MemoryFiles(options.files);
  let isDisposed = false;
  // The client's code runs outside the core's call, so that its errors are not taken for traps.
  const later = (call: () => void) => queueMicrotask(() => isDisposed || call());
  const server = new Server(module, { ...services, files, environment: { PWD: '/' } }, options.arguments ?? [], {
    write: (body) => later(() => options.onMessage(JSON.parse(body))),
    errors: sink((bytes) => console.error(decode(bytes))),
    onExit: (status) => later(() => options.onExit?.(status)),
  });
  return {
    send: (message) => server.receive(JSON.stringify(message)),
    writeFile: (path, text) => files.writeFile(path, text),
    dispose() {
      isDisposed = true;
      server.dispose();
    },
  };
}

export async function load({ wasm, z3 }: BrowserOptions = {}): Promise<Tidy> {
  const module = await compile(wasm ?? new URL('./sparql-tidy.wasm', import.meta.url));
  const services: Services = { evaluate: z3 && ((script) => evaluate(z3, script)) };
  const session = new Session(module, services);
  return tidyOver({
    serve: (line) => session.serve(line),
    languageServer: (options) => startServer(module, services, options),
    dispose: () => session.dispose(),
  });
}
