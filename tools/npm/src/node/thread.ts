// In Node.js the core runs on a thread of its own: there its stack can be large enough for the
// deepest input that it accepts, and a long proof does not hold up the event loop.
import { Worker } from 'node:worker_threads';

export type Job = { module: WebAssembly.Module } & (
  | { kind: 'command'; words: string[] }
  | { kind: 'session' }
  | { kind: 'server'; words: string[]; files?: Record<string, string> }
);

/** To a server's thread. A session's is sent lines. */
export type Order = { kind: 'message'; body: string } | { kind: 'file'; path: string; text: string } | { kind: 'end' };

export type Report =
  | { kind: 'reply'; body: string }
  | { kind: 'failure'; message: string }
  | { kind: 'terminal'; fd: 1 | 2; bytes: Uint8Array }
  | { kind: 'exit'; status: number };

export function startThread(job: Job, onReport: (report: Report) => void): Worker {
  return new Worker(new URL('./worker.js', import.meta.url), {
    workerData: job,
    execArgv: [],
    // Otherwise Node.js opens this process's streams, and makes pipes non-blocking for all who share them.
    stdout: true,
    stderr: true,
    resourceLimits: { stackSizeMb: 64 },
  }).on('message', onReport);
}
