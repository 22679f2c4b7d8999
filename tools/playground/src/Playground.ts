import { Jobs } from './core/Jobs';
import { LanguageClient, type Settings } from './core/LanguageClient';
import { announce, byId, counted, fill, messageOf, notify, verdict } from './dom';
import type { Finding, Fix } from './editor/findings';
import { QueryEditor } from './editor/QueryEditor';
import { findingList } from './panels/findings';
import { Results } from './Results';
import { blank, type Data, fitsInLink, type State } from './state';
import { Tabs } from './tabs';
import { debounced } from './timing';

const longestPreview = 20_000;

/** Holds the state, and keeps the editors, the controls and the results in step with it. */
export class Playground {
  state = blank;
  readonly editor: QueryEditor;
  readonly otherEditor: QueryEditor;

  private readonly client = new LanguageClient();
  private readonly jobs = new Jobs();
  private readonly tabs = new Tabs(byId('tabs'), (tab) => this.update({ tab }));
  private readonly results = new Results(() => ({
    state: this.state,
    editor: this.editor,
    run: (request) => this.jobs.run({ ...this.settings(), ...request }),
  }));
  private readonly refreshSoon = debounced(250, () => void this.results.refresh());
  private summary?: string;
  private isStarted = false;

  constructor(private readonly onChange: () => void) {
    this.editor = new QueryEditor(this.client, {
      parent: byId('query'),
      label: 'Query',
      onChange: () => {
        byId('findings-result').setAttribute('aria-busy', 'true');
        this.typed({ query: this.editor.text() });
      },
      onFindings: (findings, fixAll) => this.showFindings(findings, fixAll),
    });
    this.otherEditor = new QueryEditor(this.client, {
      parent: byId('other'),
      label: 'Second query',
      onChange: () => this.typed({ other: this.otherEditor.text() }),
    });
  }

  update(changes: Partial<State>): void {
    const old = this.state;
    const state = (this.state = { ...old, ...changes });
    const differs = (...keys: (keyof State)[]) => !this.isStarted || keys.some((key) => state[key] !== old[key]);
    this.editor.setText(state.query);
    this.otherEditor.setText(state.other);
    for (const key of ['dialect', 'engine', 'relation'] as const) byId<HTMLSelectElement>(key).value = state[key];
    byId<HTMLInputElement>('templates').checked = state.templates;
    this.tabs.show(state.tab);
    if (differs('data')) void this.summarize(state.data);
    if (differs('dialect', 'engine', 'templates', 'data')) this.reconfigure();
    if (differs('relation')) this.results.invalidate();
    this.isStarted = true;
    // New data refreshes the results once it has been summarised.
    if (!state.data || state.data === old.data) void this.results.refresh();
    this.onChange();
  }

  private typed(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    this.results.invalidate();
    this.refreshSoon();
    this.onChange();
  }

  private settings(): Settings {
    const { dialect, engine, templates } = this.state;
    return { dialect, engine: engine || undefined, templates, summary: this.summary };
  }

  private reconfigure(): void {
    this.client.start(this.settings());
    this.results.invalidate();
  }

  private async summarize(data?: Data): Promise<void> {
    this.summary = undefined;
    showData(data, data ? 'Reading…' : 'Turtle, TriG, N-Triples or N-Quads');
    if (!data) return;
    try {
      const { summary } = await this.jobs.run<{ summary: string }>({ op: 'summarize', data: data.text, name: data.name });
      if (this.state.data !== data) return;
      this.summary = summary;
      showData(data, `Summarised for the editor and the optimiser. ${fitsInLink(data) ? 'Links include it.' : 'Too large for a link.'}`);
      this.reconfigure();
    } catch (error) {
      if (this.state.data !== data) return;
      showData(data, 'This cannot be read as RDF.');
      notify(`The data cannot be read: ${messageOf(error)}`);
    }
    await this.results.refresh();
  }

  private showFindings(findings: Finding[], fixAll?: Fix): void {
    const clean = verdict('good', 'No findings', 'The query is checked as you type.');
    fill(byId('findings-result'), [findings.length ? findingList(this.editor, findings) : clean]);
    byId('findings-result').removeAttribute('aria-busy');
    byId('count').textContent = String(findings.length);
    byId('count').hidden = findings.length === 0;
    byId<HTMLButtonElement>('fix-all').disabled = !fixAll;
    byId('fix-all').onclick = fixAll?.apply ?? null;
    if (this.state.tab === 'findings') announce(counted(findings.length, 'finding'));
  }
}

function showData(data: Data | undefined, status: string): void {
  const text = data?.text ?? '';
  byId('data-name').textContent = data?.name ?? 'Drop a data file anywhere';
  byId('data-status').textContent = status;
  byId('data-text').textContent = text.length > longestPreview ? `${text.slice(0, longestPreview)}\n…` : text;
  byId('remove').hidden = byId('data-view').hidden = !data;
}
