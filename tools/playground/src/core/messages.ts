// What the page and a worker say to each other.
import type { Message } from '../../../npm/src/browser';

export type ToWorker =
  | { kind: 'load'; gzipped: Blob }
  | { kind: 'job'; id: number; request: object }
  | { kind: 'start-server'; files: Record<string, string> }
  | { kind: 'to-server'; message: Message };

export type FromWorker =
  | { kind: 'reply'; id: number; reply: unknown }
  | { kind: 'refusal'; id: number; reason: string }
  | { kind: 'from-server'; message: Message }
  | { kind: 'failure'; reason: string };
