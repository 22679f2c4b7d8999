// Answers lines of the batch protocol on one instance, and on a fresh one after a trap.
import { concatenate, decode } from './bytes.js';
import { Core, describeFailure, Services } from './core.js';
import { sink } from './wasi/files.js';
import { MemoryFiles } from './wasi/memory-files.js';

export class Session {
  private core?: Core;
  private last: Promise<unknown> = Promise.resolve();
  private readonly output: Uint8Array[] = [];
  private readonly errors: Uint8Array[] = [];

  constructor(private readonly module: WebAssembly.Module, private readonly services: Services) {}

  serve(line: string): Promise<string> {
    const reply = this.last.then(() => this.serveNow(line));
    this.last = reply.catch(() => {});
    return reply;
  }

  dispose(): void {
    this.core = undefined;
  }

  private async serveNow(line: string): Promise<string> {
    this.core ??= await Core.start(this.module, { ...this.services, files: new MemoryFiles(), environment: { PWD: '/' } },
      [sink(), sink((bytes) => this.output.push(bytes)), sink((bytes) => this.errors.push(bytes))]);
    try {
      this.core.serveLine(line);
      return decode(concatenate(this.output));
    } catch (cause) {
      this.core = undefined;
      throw new Error(`${describeFailure(cause)}\n${decode(concatenate(this.errors))}`.trim(), { cause });
    } finally {
      this.output.length = this.errors.length = 0;
    }
  }
}
