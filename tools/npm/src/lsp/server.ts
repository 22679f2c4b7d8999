// Runs the core's language server. After a trap a fresh instance takes its place, and is told all
// that the old one knew; a document that traps again is set aside until its next change.
import { Core, describeFailure, Host } from '../core.js';
import type { Message } from '../types.js';
import { OpenFile, sink } from '../wasi/files.js';
import { Document, Documents, openingOf } from './documents.js';
import { Unframer } from './framing.js';

const INTERNAL_ERROR = -32603;
const WARNING = 2;
const REPLAYED = 'sparql-tidy/replayed';
/** Messages that leave something behind in the server, other than a document. */
const LASTING = ['initialize', 'workspace/didChangeConfiguration', 'workspace/didChangeWorkspaceFolders', 'shutdown'];

/** A timer takes a millisecond at least, so it is the second choice. */
const whenIdle: (task: () => void) => void = (globalThis as { setImmediate?(task: () => void): void }).setImmediate ?? ((task) => setTimeout(task));

export interface Connection {
  /** Takes a message as JSON text. */
  write(body: string): void;
  errors: OpenFile;
  onExit(status: number): void;
}

function parse(body: string): Message {
  try {
    return JSON.parse(body) ?? { jsonrpc: '' };
  } catch {
    return { jsonrpc: '' };
  }
}

export class Server {
  private core?: Core;
  private hasEnded = false;
  private last = Promise.resolve();
  private isWorkPlanned = false;
  private readonly documents = new Documents();
  private readonly setAside = new WeakSet<Document>();
  private readonly history: Message[] = [];
  private readonly unanswered = new Set<Message['id']>();

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly host: Host,
    private readonly words: string[],
    private readonly connection: Connection,
  ) {
    this.enqueue(() => this.start());
  }

  /** Takes a message as JSON text. */
  receive(body: string): void {
    this.enqueue(() => this.handle(body));
    this.workWhenIdle();
  }

  /** Ends the server once it has handled the messages so far. */
  endInput(): void {
    this.receive(JSON.stringify({ jsonrpc: '2.0', method: 'exit' }));
  }

  dispose(): void {
    this.hasEnded = true;
    this.core?.dispose();
    this.core = undefined;
  }

  private end(status: number): void {
    this.dispose();
    this.connection.onExit(status);
  }

  private enqueue(step: () => void | Promise<void>): void {
    this.last = this.last.then(async () => {
      try {
        if (!this.hasEnded) await step();
      } catch (error) {
        await this.recover(error).catch((again) => this.giveUp(again));
      }
    });
  }

  /** One slow task at a time, so that an edit that has come meanwhile can cancel the others. */
  private workWhenIdle(): void {
    if (this.isWorkPlanned) return;
    this.isWorkPlanned = true;
    whenIdle(() => this.enqueue(() => {
      this.isWorkPlanned = false;
      if (this.core?.work()) this.workWhenIdle();
    }));
  }

  private async start(): Promise<void> {
    this.core?.dispose();
    const output = new Unframer((body) => this.forward(body));
    const core = await Core.start(this.module, this.host, [sink(), sink((bytes) => output.push(bytes)), this.connection.errors]);
    if (this.hasEnded) return;
    this.core = core;
    const status = core.startServer(this.words);
    if (status !== 0) this.end(status);
  }

  private handle(body: string): void {
    const message = parse(body);
    const changed = this.documents.follow(message);
    if (LASTING.includes(message.method ?? '')) this.history.push(message);
    if (message.method && message.id !== undefined) {
      if (this.answerIfSetAside(message)) return;
      this.unanswered.add(message.id);
    }
    this.deliver(body);
    for (const document of changed) if (this.setAside.delete(document)) this.deliver(JSON.stringify(openingOf(document)));
  }

  private deliver(body: string): void {
    const status = this.core?.receive(body) ?? -1;
    if (status >= 0) this.end(status);
  }

  private forward(body: string): void {
    const { id, method, result } = parse(body);
    if (id === REPLAYED) return;
    if (!method) this.unanswered.delete(id);
    if ((result as { capabilities?: { positionEncoding?: string } })?.capabilities?.positionEncoding === 'utf-8') this.documents.countsBytes = true;
    this.connection.write(body);
  }

  private send(fields: Omit<Message, 'jsonrpc'>): void {
    this.connection.write(JSON.stringify({ jsonrpc: '2.0', ...fields }));
  }

  private answerIfSetAside({ id, method, params }: Message): boolean {
    const document = this.documents.open.get((params as { textDocument?: { uri: string } })?.textDocument?.uri ?? '');
    if (!document || !this.setAside.has(document)) return false;
    this.send({ id, result: method === 'textDocument/diagnostic' ? { kind: 'full', items: [] } : null });
    return true;
  }

  private async recover(error: unknown): Promise<void> {
    for (const id of this.unanswered) this.send({ id, error: { code: INTERNAL_ERROR, message: describeFailure(error) } });
    this.unanswered.clear();
    do {
      await this.start();
      for (const message of this.history) this.deliver(JSON.stringify(message.id === undefined ? message : { ...message, id: REPLAYED }));
    } while (![...this.documents.open.values()].every((document) => this.setAside.has(document) || this.reopen(document)));
  }

  /** Its slow tasks are run at once, so that a trap in them is known to be this document's. */
  private reopen(document: Document): boolean {
    try {
      this.deliver(JSON.stringify(openingOf(document)));
      while (this.core?.work());
      return true;
    } catch (error) {
      const { uri } = document.item;
      this.setAside.add(document);
      this.send({ method: 'textDocument/publishDiagnostics', params: { uri, diagnostics: [] } });
      this.send({ method: 'window/showMessage', params: { type: WARNING, message: `sparql-tidy cannot check ${uri}: ${describeFailure(error)}` } });
      return false;
    }
  }

  private giveUp(error: unknown): void {
    this.send({ method: 'window/showMessage', params: { type: WARNING, message: `sparql-tidy has stopped: ${describeFailure(error)}` } });
    this.end(2);
  }
}
