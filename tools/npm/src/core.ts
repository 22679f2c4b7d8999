// One instance of the WebAssembly module. After any call has thrown, it must not be used again.
import { concatenate, decode, encode } from './bytes.js';
import { System, Wasi } from './wasi/wasi.js';

/** What the core asks for beside WASI. Each gives undefined if its program is missing. */
export interface Services {
  evaluate?(script: string): string | undefined;
  git?(words: string[]): { succeeded: boolean; output: Uint8Array } | undefined;
}

/** All of an instance's surroundings but its standard streams. */
export type Host = Omit<System, 'streams'> & Services;

type TextFunction = 'run_command' | 'batch_line' | 'lsp_start' | 'lsp_receive';

interface Exports extends Record<TextFunction, (address: number, size: number) => number> {
  memory: WebAssembly.Memory;
  _initialize(): void;
  allocate(size: number): number;
  release(address: number): void;
  lsp_work(): number;
}

const joinWords = (words: string[]) => words.map((word) => `${word}\0`).join('');

function hostImports(wasi: Wasi, services: Services): WebAssembly.ModuleImports {
  let result: Uint8Array | undefined;
  const offer = (bytes: Uint8Array | undefined) => (result = bytes)?.length ?? -1;
  return {
    z3_evaluate(address: number, size: number) {
      const reply = services.evaluate?.(decode(wasi.bytes(address, size)));
      return offer(reply === undefined ? undefined : encode(reply));
    },
    run_git(address: number, size: number) {
      const reply = services.git?.(decode(wasi.bytes(address, size)).split('\0').slice(0, -1));
      return offer(reply && concatenate([Uint8Array.of(reply.succeeded ? 0 : 1), reply.output]));
    },
    take_result(address: number) {
      if (result) wasi.bytes(address, result.length).set(result);
      result = undefined;
    },
  };
}

export class Core {
  private constructor(private readonly exports: Exports, private readonly wasi: Wasi) {}

  static async start(module: WebAssembly.Module, host: Host, streams: System['streams']): Promise<Core> {
    const wasi = new Wasi({ ...host, streams });
    const calls = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, wasi.call(name)]));
    const instance = await WebAssembly.instantiate(module, { wasi_snapshot_preview1: calls, host: hostImports(wasi, host) });
    const exports = instance.exports as unknown as Exports;
    wasi.memory = exports.memory;
    exports._initialize();
    return new Core(exports, wasi);
  }

  /** Gives the exit status. */
  runCommand(words: string[]): number {
    return this.call('run_command', joinWords(words));
  }

  /** The reply goes to standard output. */
  serveLine(line: string): void {
    this.call('batch_line', line);
  }

  /** Gives 0, or the exit status if the server could not start. */
  startServer(words: string[]): number {
    return this.call('lsp_start', joinWords(words));
  }

  /** Gives -1 while the server lives, and then its exit status. */
  receive(message: string): number {
    return this.call('lsp_receive', message);
  }

  /** Runs one of the server's slow tasks, and says whether more are waiting. */
  work(): boolean {
    return this.exports.lsp_work() !== 0;
  }

  dispose(): void {
    this.wasi.closeAll();
  }

  private call(name: TextFunction, text: string): number {
    const bytes = encode(text);
    const address = this.exports.allocate(bytes.length + 1);
    if (address === 0) throw new Error('out of memory');
    this.wasi.bytes(address, bytes.length).set(bytes);
    const result = this.exports[name](address, bytes.length);
    this.exports.release(address);
    return result;
  }
}

/** Says why a call of the core threw. */
export function describeFailure(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /call stack|too much recursion/i.test(message) ? 'the input is nested too deeply for the stack' : `internal error: ${message}`;
}
