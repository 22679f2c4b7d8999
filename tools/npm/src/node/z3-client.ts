// Z3 starts asynchronously, and the core cannot wait for a promise. So Z3 gets a thread of its own
// when it is first needed, and this thread sleeps until it has answered.
import { createRequire } from 'node:module';
import { MessageChannel, MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';

/** Scripts limit their own work; this only ends the wait for a thread that has died. */
const PATIENCE_MILLISECONDS = 120_000;

export interface Z3Setup {
  library: string;
  port: MessagePort;
  /** Set to 1 once the reply is in the port. */
  answered: Int32Array;
}

let thread: { worker: Worker; port: MessagePort; answered: Int32Array } | 'missing' | undefined;

function start(): NonNullable<typeof thread> {
  let library: string;
  try {
    library = createRequire(import.meta.url).resolve('z3-solver');
  } catch {
    return 'missing';
  }
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Z3Setup = { library, port: port2, answered };
  // Whatever Z3 prints must stay out of our output.
  const worker = new Worker(new URL('./z3-worker.js', import.meta.url), {
    workerData, transferList: [port2], stdout: true, resourceLimits: { stackSizeMb: 32 },
  });
  worker.on('error', () => {}).unref();
  return { worker, port: port1, answered };
}

/** Undefined if there is no Z3 that works. An empty reply proves nothing. */
export function askZ3(script: string): string | undefined {
  thread ??= start();
  if (thread === 'missing') return undefined;
  Atomics.store(thread.answered, 0, 0);
  thread.port.postMessage(script);
  Atomics.wait(thread.answered, 0, 0, PATIENCE_MILLISECONDS);
  const { reply, isUnusable } = receiveMessageOnPort(thread.port)?.message ?? {};
  if (typeof reply === 'string') return reply;
  void thread.worker.terminate();
  thread = isUnusable ? 'missing' : undefined;
  return isUnusable ? undefined : '';
}
