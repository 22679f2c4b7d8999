import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { highlightSelectionMatches } from '@codemirror/search';
import type { ChangeSpec, Text } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { CodeAction, Diagnostic, TextEdit } from 'vscode-languageserver-protocol';
import { folderUri, type LanguageClient, type OpenDocument } from '../core/LanguageClient';
import { announce, notify } from '../dom';
import type { Ask } from './Ask';
import { completion, hovers, indentation } from './assistance';
import { decorations, refreshColours, refreshHints } from './decorations';
import { type Finding, findingOf, type Fix, isActionFor, type Span } from './findings';
import { changesOf, wholeRange } from './positions';

interface Options {
  parent: HTMLElement;
  label: string;
  onChange(): void;
  onFindings?(findings: Finding[], fixAll?: Fix): void;
}

const fixAllKind = 'source.fixAll.sparql-tidy';

/** CodeMirror over one document of the language server. Tab is left unbound, so that it moves the focus on. */
export class QueryEditor implements OpenDocument {
  readonly uri: string;
  private readonly view: EditorView;
  private newestFindings: Diagnostic[] = [];

  private readonly ask: Ask = async <Result>(method: string, params = {}) => {
    const asked = this.doc;
    const result = await this.client.request<Result>(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
    return this.doc === asked ? result : null;
  };

  constructor(
    private readonly client: LanguageClient,
    private readonly options: Options,
  ) {
    this.uri = `${folderUri}/${options.parent.id}.rq`;
    const format = () => {
      void this.format();
      return true;
    };
    this.view = new EditorView({
      parent: options.parent,
      extensions: [
        [lineNumbers(), highlightActiveLineGutter(), highlightSpecialChars(), highlightSelectionMatches()],
        [history(), bracketMatching(), closeBrackets(), indentation, EditorView.lineWrapping],
        [decorations, completion(this.ask), hovers(this.ask)],
        placeholder('A SPARQL query or update'),
        keymap.of([{ key: 'Shift-Alt-f', run: format }, ...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        EditorView.contentAttributes.of({ 'aria-label': options.label }),
        EditorView.updateListener.of((update) => update.docChanged && this.changed()),
      ],
    });
    client.add(this);
  }

  get doc(): Text {
    return this.view.state.doc;
  }

  text(): string {
    return this.doc.toString();
  }

  /** Undo brings the old text back. */
  setText(text: string): void {
    if (text !== this.text()) this.edit({ from: 0, to: this.doc.length, insert: text });
  }

  focus(): void {
    this.view.focus();
  }

  select({ from, to }: Span): void {
    const end = this.doc.length;
    this.view.dispatch({ selection: { anchor: Math.min(from, end), head: Math.min(to, end) }, scrollIntoView: true });
    this.focus();
  }

  async format(): Promise<void> {
    const edits = await this.ask<TextEdit[]>('formatting', { options: { tabSize: 2, insertSpaces: true } });
    if (!edits) return;
    if (edits.length === 0 && this.newestFindings.some(({ code }) => code === 'syntax-error')) {
      return notify('The query cannot be formatted until its syntax error is mended.');
    }
    notify('');
    this.edit(changesOf(this.doc, edits));
    announce(edits.length ? 'Formatted' : 'The text is unchanged');
  }

  onFindings(diagnostics: Diagnostic[]): void {
    this.newestFindings = diagnostics;
    void refreshColours(this.view, this.ask, () => this.client.legend);
    void this.showWithFixes(diagnostics);
    void refreshHints(this.view, this.ask);
  }

  private changed(): void {
    this.client.changed(this);
    this.options.onChange();
  }

  private edit(changes: ChangeSpec): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  private async showWithFixes(diagnostics: Diagnostic[]): Promise<void> {
    if (diagnostics.length === 0) return this.show([], []);
    const text = this.doc;
    const show = (actions: CodeAction[]) => {
      if (this.doc === text && this.newestFindings === diagnostics) this.show(diagnostics, actions);
    };
    // Fixes mostly come at once, and waiting for them keeps their buttons from flickering. Some need long proofs.
    const impatience = setTimeout(() => show([]), 150);
    const context = { diagnostics: [], only: ['quickfix', fixAllKind] };
    const actions = await this.ask<CodeAction[]>('codeAction', { range: wholeRange(text), context });
    clearTimeout(impatience);
    show(actions ?? []);
  }

  private show(diagnostics: Diagnostic[], actions: CodeAction[]): void {
    const findings = diagnostics.map((diagnostic) => {
      const fixes = actions.filter((action) => isActionFor(action, diagnostic)).map((action) => this.fixOf(action));
      return findingOf(this.doc, diagnostic, fixes);
    });
    const marks = findings.map(({ from, to, severity, message, rule, fixes }) => {
      return { from, to, severity, message, source: rule, actions: fixes.map(({ title, apply }) => ({ name: title, apply })) };
    });
    this.view.dispatch(setDiagnostics(this.view.state, marks));
    const fixAll = actions.find((action) => action.kind === fixAllKind);
    this.options.onFindings?.(findings, fixAll && this.fixOf(fixAll));
  }

  private fixOf(action: CodeAction): Fix {
    const text = this.doc;
    const apply = () => {
      // On any other text its edits would land in the wrong place.
      if (this.doc.eq(text)) this.edit(changesOf(text, action.edit?.changes?.[this.uri] ?? []));
      this.focus();
    };
    return { title: action.title, apply };
  }
}
