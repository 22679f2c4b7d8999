// The thread on which the core runs.
import { isatty } from 'node:tty';
import { parentPort, workerData } from 'node:worker_threads';
import { Core } from '../core.js';
import { Server } from '../lsp/server.js';
import { Session } from '../session.js';
import { OpenFile, sink } from '../wasi/files.js';
import { MemoryFiles } from '../wasi/memory-files.js';
import { Exit } from '../wasi/wasi.js';
import { stream } from './disk.js';
import { realHost } from './host.js';
import type { Job, Order, Report } from './thread.js';
import { askZ3 } from './z3-client.js';

const port = parentPort!;
const job = workerData as Job;
const report = (message: Report) => port.postMessage(message);

/** Only the main thread's streams can show UTF-8 and colour on a Windows console. */
function output(fd: 1 | 2): OpenFile {
  return isatty(fd) ? { ...sink((bytes) => report({ kind: 'terminal', fd, bytes })), isTerminal: true } : stream(fd);
}

async function runCommand(words: string[]): Promise<number> {
  const core = await Core.start(job.module, realHost(), [{ ...stream(0), isTerminal: isatty(0) }, output(1), output(2)]);
  try {
    return core.runCommand(words);
  } catch (error) {
    if (error instanceof Exit) return error.status;
    throw error;
  }
}

function runSession(): void {
  const session = new Session(job.module, { evaluate: askZ3 });
  port.on('message', (line: string) => session.serve(line).then(
    (body) => report({ kind: 'reply', body }),
    ({ message }: Error) => report({ kind: 'failure', message }),
  ));
}

function runServer(words: string[], texts?: Record<string, string>): void {
  const files = texts && new MemoryFiles(texts);
  const server = new Server(job.module, files ? { files, environment: { PWD: '/' }, evaluate: askZ3 } : realHost(), words, {
    write: (body) => report({ kind: 'reply', body }),
    errors: stream(2),
    onExit: (status) => report({ kind: 'exit', status }),
  });
  port.on('message', (order: Order) => {
    if (order.kind === 'message') server.receive(order.body);
    else if (order.kind === 'file') files?.writeFile(order.path, order.text);
    else server.endInput();
  });
}

if (job.kind === 'command') report({ kind: 'exit', status: await runCommand(job.words) });
else if (job.kind === 'session') runSession();
else runServer(job.words, job.files);
