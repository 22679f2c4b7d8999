import { button, type Child, counted, element, section, sentence, verdict } from '../dom';
import type { Panel } from './Context';

interface Refusal {
  rule: string;
  reason: string;
}

interface Reply {
  query: string;
  diff?: string;
  steps: { rule: string; proof: string }[];
  declined: Refusal[];
  withheld?: Refusal[];
  expectedGain?: number;
  remarks?: string[];
}

const mostLinesShown = 2000;

function diffOf(unified: string): HTMLElement {
  const lines = unified.split('\n');
  // The names of the files come before the first hunk; a backslash starts a remark on the last line's end.
  const body = lines.slice(lines.findIndex((line) => line.startsWith('@@')) + 1).filter((line) => line && line[0] !== '\\');
  const rows = body.slice(0, mostLinesShown).map((line) => {
    if (line[0] === '@') return element('div', 'gap', '⋯');
    return element(line[0] === '+' ? 'ins' : line[0] === '-' ? 'del' : 'div', '', line.slice(1));
  });
  const rest = body.length - rows.length;
  return element('div', 'diff', ...rows, rest > 0 && element('div', 'gap', `and ${counted(rest, 'more line')}`));
}

function refusals(title: string, list: Refusal[] = []): Child {
  const items = list.map(({ rule, reason }) => element('li', '', element('code', '', rule), element('span', '', reason)));
  return list.length > 0 && section(title, element('ul', 'steps', ...items));
}

export const optimise: Panel = async ({ state, editor, run }) => {
  const reply = await run<Reply>({ op: 'optimize', query: state.query, details: true });
  const notTaken = [refusals('Not taken', reply.declined), refusals('Withheld for this engine', reply.withheld)];
  const remarks = (reply.remarks ?? []).map(sentence).join(' ');
  if (reply.query === state.query) {
    if (remarks) return [verdict('unsure', 'Not rewritten', remarks), ...notTaken];
    return [verdict('plain', 'Nothing to rewrite', 'No proved step is expected to make this query faster on this engine.'), ...notTaken];
  }
  const gain = reply.expectedGain?.toLocaleString('en', { maximumSignificantDigits: 2 });
  const basis = state.data ? `on ${state.data.name}` : 'without knowing your data';
  const steps = reply.steps.map(({ rule, proof }) => element('li', '', element('code', '', rule), element('span', '', `proved by ${proof}`)));
  const use = () => {
    if (editor.text() === state.query) editor.setText(reply.query);
    editor.focus();
  };
  return [
    verdict('good', `The same answers, in ${counted(steps.length, 'proved step')}`, gain && `Estimated to run ${gain} times as fast, ${basis}.`),
    remarks && element('p', 'help', remarks),
    diffOf(reply.diff ?? ''),
    element('div', 'row', button('Use this query', use, 'primary')),
    section('Proof steps', element('ol', 'steps', ...steps)),
    ...notTaken,
  ];
};
