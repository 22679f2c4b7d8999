import { startWorker } from './startWorker';

/** Requests of the batch protocol. They have a worker of their own, so that a long one never holds up the editor. */
export class Jobs {
  private lastId = 0;
  private readonly waiting = new Map<number, { resolve(reply: unknown): void; reject(error: Error): void }>();

  private readonly send = startWorker((message) => {
    if (message.kind !== 'reply' && message.kind !== 'refusal') return;
    const caller = this.waiting.get(message.id);
    this.waiting.delete(message.id);
    if (message.kind === 'reply') caller?.resolve(message.reply);
    else caller?.reject(new Error(message.reason));
  });

  run<Reply>(request: object): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.lastId, { resolve, reject });
      this.send({ kind: 'job', id: this.lastId, request });
    });
  }
}
