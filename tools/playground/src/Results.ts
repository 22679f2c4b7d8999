import { announce, byId, fill, messageOf, verdict } from './dom';
import { compare } from './panels/compare';
import type { Context, Panel } from './panels/Context';
import { optimise } from './panels/optimise';
import { tree } from './panels/tree';
import { why } from './panels/why';

const panels: Partial<Record<string, Panel>> = { optimise, compare, tree, data: why };

/** The core takes an empty text for an update, and would answer about that. */
const invitation: Panel = async () => [verdict('plain', 'Write a query', 'Or start from one of the examples.')];

/** Keeps the open tab's result up to date. One job runs at a time, and only the newest state waits for its turn. */
export class Results {
  private isRunning = false;
  private revision = 0;

  constructor(private readonly context: () => Context) {}

  /** Dims every result, so that no verdict seems to be about a text that has changed since. */
  invalidate(): void {
    this.revision++;
    for (const tab of Object.keys(panels)) byId(`${tab}-result`).setAttribute('aria-busy', 'true');
  }

  async refresh(): Promise<void> {
    const context = this.context();
    const panel = panels[context.state.tab];
    const target = byId(`${context.state.tab}-result`);
    if (this.isRunning || !panel || !target.hasAttribute('aria-busy')) return;
    const revision = this.revision;
    this.isRunning = true;
    const content = await (context.state.query.trim() ? panel : invitation)(context).catch((error: unknown) => [verdict('unsure', 'No result', messageOf(error))]);
    this.isRunning = false;
    if (revision === this.revision) {
      fill(target, content);
      target.removeAttribute('aria-busy');
      announce(target.querySelector('h3')?.textContent ?? '');
    }
    await this.refresh();
  }
}
