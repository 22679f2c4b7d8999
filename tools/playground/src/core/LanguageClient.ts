// CodeMirror's own client has no code actions, semantic tokens or inlay hints, and shows hovers as HTML.
import type { Diagnostic, InitializeResult, PublishDiagnosticsParams } from 'vscode-languageserver-protocol';
import type { Message } from '../../../npm/src/browser';
import { notify } from '../dom';
import { startWorker } from './startWorker';

export interface Settings {
  dialect: string;
  engine?: string;
  templates: boolean;
  summary?: string;
}

export interface OpenDocument {
  uri: string;
  text(): string;
  /** Called only with findings about the newest text. */
  onFindings(findings: Diagnostic[]): void;
}

const folder = '/playground';
export const folderUri = `file://${folder}`;

const capabilities = {
  textDocument: {
    hover: { contentFormat: ['plaintext'] },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } },
  },
};

/** The language server's client. Documents are synchronised whole, as queries are short. */
export class LanguageClient {
  /** The names of the kinds of semantic token. */
  legend: string[] = [];
  private lastId = 0;
  private lastVersion = 0;
  private isStarted = false;
  private readonly versions = new Map<OpenDocument, number>();
  private readonly waiting = new Map<number, (result: unknown) => void>();

  private readonly send = startWorker((message) => {
    if (message.kind === 'from-server') this.receive(message.message);
  });

  /** A document is opened by the next `start`. */
  add(document: OpenDocument): void {
    this.versions.set(document, 0);
  }

  /** Replaces the server by one with these settings. */
  start({ summary, ...options }: Settings): void {
    for (const resolve of this.waiting.values()) resolve(null);
    this.waiting.clear();
    // JSON is YAML too.
    const configuration = JSON.stringify({ ...options, summary: summary && 'data.summary' });
    const files: Record<string, string> = { [`${folder}/.sparql-tidy.yaml`]: configuration };
    if (summary) files[`${folder}/data.summary`] = summary;
    this.send({ kind: 'start-server', files });
    this.isStarted = true;
    void this.request<InitializeResult>('initialize', { processId: null, rootUri: folderUri, capabilities }).then((result) => {
      this.legend = result?.capabilities.semanticTokensProvider?.legend.tokenTypes ?? this.legend;
    });
    this.post({ method: 'initialized', params: {} });
    for (const document of this.versions.keys()) {
      const textDocument = { ...this.nextVersion(document), languageId: 'sparql', text: document.text() };
      this.post({ method: 'textDocument/didOpen', params: { textDocument } });
    }
  }

  changed(document: OpenDocument): void {
    const params = { textDocument: this.nextVersion(document), contentChanges: [{ text: document.text() }] };
    if (this.isStarted) this.post({ method: 'textDocument/didChange', params });
  }

  /** Gives null if the server declines, as it does when the text has changed meanwhile. */
  request<Result>(method: string, params: object): Promise<Result | null> {
    if (!this.isStarted) return Promise.resolve(null);
    return new Promise((resolve) => {
      this.waiting.set(++this.lastId, (result) => resolve(result as Result | null));
      this.post({ id: this.lastId, method, params });
    });
  }

  private nextVersion(document: OpenDocument) {
    this.versions.set(document, ++this.lastVersion);
    return { uri: document.uri, version: this.lastVersion };
  }

  private post(message: Omit<Message, 'jsonrpc'>): void {
    this.send({ kind: 'to-server', message: { jsonrpc: '2.0', ...message } });
  }

  private receive({ id, method, params, result }: Message): void {
    if (method === 'textDocument/publishDiagnostics') {
      const { version, diagnostics } = params as PublishDiagnosticsParams;
      for (const [document, newest] of this.versions) if (newest === version) document.onFindings(diagnostics);
    } else if (method === 'window/showMessage') {
      notify((params as { message: string }).message);
    } else if (method === undefined && typeof id === 'number') {
      this.waiting.get(id)?.(result ?? null);
      this.waiting.delete(id);
    }
  }
}
