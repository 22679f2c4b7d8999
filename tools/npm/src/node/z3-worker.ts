// The thread on which Z3 runs.
import { createRequire } from 'node:module';
import { workerData } from 'node:worker_threads';
import { evaluate, Z3Solver } from '../z3.js';
import type { Z3Setup } from './z3-client.js';

const { library, port, answered } = workerData as Z3Setup;

function answer(message: { reply?: string; isUnusable?: boolean }): void {
  port.postMessage(message);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

let z3: Z3Solver | undefined;
try {
  z3 = await createRequire(import.meta.url)(library).init();
} catch {
  // Each question is told so.
}
port.on('message', (script: string) => {
  try {
    answer(z3 ? { reply: evaluate(z3, script) } : { isUnusable: true });
  } catch {
    answer({});
  }
});
