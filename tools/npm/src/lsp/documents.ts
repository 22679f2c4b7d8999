// A copy of the open documents, from which a fresh server can be told of them.
import { decode, encode } from '../bytes.js';
import type { Message } from '../types.js';

interface Position {
  line: number;
  character: number;
}

interface Change {
  range?: { start: Position; end: Position };
  text: string;
}

interface Identifier {
  uri: string;
  version: number;
}

interface Item extends Identifier {
  text: string;
}

/** The parameters of all the notifications about documents. */
interface Parameters {
  textDocument: Item;
  contentChanges: Change[];
  notebookDocument: Identifier;
  cellTextDocuments: Item[];
  change: {
    cells?: {
      structure?: { didOpen?: Item[]; didClose?: Identifier[] };
      textContent?: { document: Identifier; changes: Change[] }[];
    };
  };
}

export interface Document {
  item: Item;
  notebook?: Identifier;
}

function offsetOf(text: string, { line, character }: Position, countsBytes: boolean): number {
  if (!(line >= 0 && character >= 0)) throw new Error('not a position');
  const lineEnd = /\r\n|\r|\n/g;
  for (let passed = 0; passed < line; passed++) if (!lineEnd.test(text)) return text.length;
  const start = lineEnd.lastIndex;
  const content = text.slice(start, lineEnd.exec(text)?.index);
  return start + (countsBytes ? decode(encode(content).subarray(0, character)).length : Math.min(character, content.length));
}

export class Documents {
  /** Whether positions count UTF-8, not UTF-16. */
  countsBytes = false;
  readonly open = new Map<string, Document>();

  /** Follows a message from the client, and gives the documents that it opened or changed. */
  follow({ method, params }: Message): Document[] {
    const changed: Document[] = [];
    try {
      this.apply(method, params as Parameters, changed);
    } catch {
      // The server answers a malformed message.
    }
    return changed;
  }

  private apply(method: string | undefined, params: Parameters, changed: Document[]): void {
    const open = (item: Item) => {
      const document = { item, notebook: params.notebookDocument };
      this.open.set(item.uri, document);
      changed.push(document);
    };
    const close = ({ uri }: Identifier) => this.open.delete(uri);
    const change = ({ uri, version }: Identifier, changes: Change[]) => {
      const document = this.open.get(uri);
      if (!document) return;
      // If a change is malformed the text is no longer known, and the document stays closed.
      this.open.delete(uri);
      document.item = { ...document.item, version, text: changes.reduce((text, edit) => this.edit(text, edit), document.item.text) };
      this.open.set(uri, document);
      changed.push(document);
    };
    if (method === 'textDocument/didOpen') open(params.textDocument);
    if (method === 'textDocument/didChange') change(params.textDocument, params.contentChanges);
    if (method === 'textDocument/didClose') close(params.textDocument);
    if (method === 'notebookDocument/didOpen') params.cellTextDocuments.forEach(open);
    if (method === 'notebookDocument/didClose') params.cellTextDocuments.forEach(close);
    if (method === 'notebookDocument/didChange') {
      const cells = params.change.cells;
      cells?.structure?.didClose?.forEach(close);
      cells?.structure?.didOpen?.forEach(open);
      cells?.textContent?.forEach(({ document, changes }) => change(document, changes));
    }
  }

  private edit(old: string, { range, text }: Change): string {
    if (typeof text !== 'string') throw new Error('not a change');
    if (!range) return text;
    const start = offsetOf(old, range.start, this.countsBytes);
    const end = offsetOf(old, range.end, this.countsBytes);
    if (end < start) throw new Error('not a range');
    return old.slice(0, start) + text + old.slice(end);
  }
}

/** The notification that opens a document as it is now. */
export function openingOf({ item, notebook }: Document): Message {
  return notebook
    ? { jsonrpc: '2.0', method: 'notebookDocument/didOpen', params: { notebookDocument: notebook, cellTextDocuments: [item] } }
    : { jsonrpc: '2.0', method: 'textDocument/didOpen', params: { textDocument: item } };
}
