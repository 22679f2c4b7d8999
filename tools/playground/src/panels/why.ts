import { verdict } from '../dom';
import type { Finding } from '../editor/findings';
import type { Panel } from './Context';
import { findingList } from './findings';
import { type Placed, spanOfPlaces } from './places';

interface Reply {
  outcome: 'no-answers' | 'has-answers' | 'not-known';
  diagnostics: (Placed & Pick<Finding, 'rule' | 'severity' | 'message' | 'help'> & { notes?: (Placed & { message: string })[] })[];
}

const verdicts = {
  'no-answers': () => verdict('bad', 'No answers on this data', 'Running pieces of the query shows why.'),
  'has-answers': () => verdict('good', 'The query has answers on this data', 'These are the rows after each step.'),
  'not-known': () => verdict('unsure', 'Not known', 'Running pieces of the query could not tell whether it has answers.'),
};

export const why: Panel = async ({ state, editor, run }) => {
  if (!state.data) {
    const offer = 'With data, this tab tells why a query has no answers. The editor completes its terms and estimates rows, and the optimiser plans for it.';
    return [verdict('plain', 'Why no answers?', offer)];
  }
  const reply = await run<Reply>({ op: 'why', query: state.query, data: state.data.text, name: state.data.name });
  const findings = reply.diagnostics.map((found) => ({
    ...found,
    ...spanOfPlaces(editor.doc, found),
    notes: (found.notes ?? []).map((note) => ({ ...spanOfPlaces(editor.doc, note), message: note.message })),
    fixes: [],
  }));
  return [verdicts[reply.outcome](), findingList(editor, findings)];
};
