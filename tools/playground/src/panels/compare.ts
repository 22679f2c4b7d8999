import type { Diagnostic } from '../../../npm/src/browser';
import { type Child, counted, element, scrolling, section, sentence, verdict } from '../dom';
import type { Context, Panel } from './Context';
import { graphOf, type Quad } from './graph';

interface Tables {
  columns: string[];
  left: string[][];
  right: string[][];
}

interface Reply {
  verdict: 'holds' | 'refuted' | 'unknown';
  method?: string;
  reason?: string;
  difference?: string;
  caveat?: string;
  witness?: string;
  quads?: Quad[];
  tables?: Tables;
  services?: Record<string, string>;
  values?: Record<string, string>;
  leftResult?: string;
  rightResult?: string;
}

interface Parsed {
  valid: boolean;
  diagnostics: Diagnostic[];
}

const titles: Record<string, { holds: string; refuted: string }> = {
  equivalent: { holds: 'Equivalent', refuted: 'Not equivalent' },
  contained: { holds: 'Left is contained in right', refuted: 'Left is not contained in right' },
  subsumed: { holds: 'Left is subsumed by right', refuted: 'Left is not subsumed by right' },
};

const dataset = (trig = '') => element('pre', '', trig.trim() || '# no triples');

function tableOf(columns: string[], rows: HTMLElement[]): HTMLElement {
  const head = element('tr', '', ...columns.map((name) => element('th', '', name)));
  return scrolling('table', element('table', '', element('thead', '', head), element('tbody', '', ...rows)));
}

/** One side's answers. Those that the other side lacks, or has fewer times, are marked. */
function answersOf(side: string, columns: string[], rows: string[][], others: string[][]): HTMLElement {
  const unmatched = others.map((row) => JSON.stringify(row));
  const lines = rows.map((row) => {
    const twin = unmatched.indexOf(JSON.stringify(row));
    if (twin >= 0) unmatched.splice(twin, 1);
    const cells = row.map((cell) => element('td', cell ? '' : 'quiet', cell || 'unbound'));
    return element('tr', twin < 0 ? 'differs' : '', ...cells);
  });
  const withoutColumns = element('pre', '', rows.length ? 'a match, which binds nothing' : 'no match');
  return section(`${side} gives ${counted(rows.length, 'row')}`, columns.length ? tableOf(columns, lines) : withoutColumns);
}

function valuesOf(values: Record<string, string>): HTMLElement {
  const rows = Object.entries(values).map(([hole, value]) =>
    element('tr', '', element('td', '', hole), element('td', value ? '' : 'quiet', value || 'nothing')),
  );
  return section('With these values', tableOf(['in place of', 'put'], rows));
}

function counterexampleOf(reply: Reply): Child[] {
  const { tables, values, leftResult, rightResult } = reply;
  const graph = graphOf(reply.quads ?? []);
  const pair = (...halves: Child[]) => element('div', 'pair', ...halves);
  return [
    reply.caveat && element('p', 'help', reply.caveat),
    section('On this dataset', pair(graph, dataset(reply.witness))),
    ...Object.entries(reply.services ?? {}).map(([iri, trig]) => section('And at this service', element('code', '', `<${iri}>`), dataset(trig))),
    values && valuesOf(values),
    tables && pair(answersOf('Left', tables.columns, tables.left, tables.right), answersOf('Right', tables.columns, tables.right, tables.left)),
    leftResult !== undefined && pair(section('Left leaves', dataset(leftResult)), section('Right leaves', dataset(rightResult))),
  ];
}

/** Installing a package, as the core suggests, would not help a page. */
const reasonOf = ({ reason }: Reply) => reason?.replace('the npm package z3-solver is missing', 'only the command line has it');

/** The core's refusal is one sentence; `parse` gives the place and the message apart. */
async function syntaxErrorOf({ state, run }: Context): Promise<HTMLElement | undefined> {
  for (const [side, query] of Object.entries({ left: state.query, right: state.other })) {
    const { valid, diagnostics } = await run<Parsed>({ op: 'parse', query });
    if (valid) continue;
    const { start, message } = diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0];
    return verdict('unsure', `The ${side} side does not parse`, `Line ${start.line}, column ${start.column}: ${message}`);
  }
}

export const compare: Panel = async (context) => {
  const { state, run } = context;
  if (!state.other.trim()) {
    return [verdict('plain', 'Write a second query', 'You get a proof for every dataset, or a small dataset on which the two differ.')];
  }
  let reply: Reply;
  try {
    reply = await run({ op: 'compare', left: state.query, right: state.other, relation: state.relation, details: true });
  } catch (error) {
    const syntaxError = await syntaxErrorOf(context);
    if (!syntaxError) throw error;
    return [syntaxError];
  }
  switch (reply.verdict) {
    case 'holds':
      return [verdict('good', titles[state.relation].holds, `Proved for every dataset, by ${reply.method}.`)];
    case 'refuted':
      return [verdict('bad', titles[state.relation].refuted, sentence(reply.difference)), ...counterexampleOf(reply)];
    case 'unknown':
      return [verdict('unsure', 'Neither proved nor refuted', sentence(reasonOf(reply)))];
  }
};
