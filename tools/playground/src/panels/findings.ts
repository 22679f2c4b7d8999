import { button, counted, element, prose } from '../dom';
import type { Finding, Fix, Span } from '../editor/findings';
import type { QueryEditor } from '../editor/QueryEditor';

const mostShown = 200;

export function placeButton(editor: QueryEditor, span: Span): HTMLElement {
  const line = editor.doc.lineAt(Math.min(span.from, editor.doc.length));
  const column = span.from - line.from + 1;
  const result = button(`${line.number}:${column}`, () => editor.select(span), 'place');
  result.setAttribute('aria-label', `Go to line ${line.number}, column ${column}`);
  return result;
}

function fixButton({ title, apply }: Fix): HTMLElement {
  return button(title, apply, title.startsWith('Ignore ') ? 'ignore' : 'fix');
}

function cardOf(editor: QueryEditor, finding: Finding): HTMLElement {
  const { severity, rule, message, notes, help, fixes } = finding;
  return element(
    'li',
    `finding ${severity}`,
    element('div', 'heading', element('span', 'severity', severity), element('code', '', rule), placeButton(editor, finding)),
    element('p', 'message', ...prose(message)),
    ...notes.map((note) => element('p', 'note', placeButton(editor, note), ' ', ...prose(note.message))),
    help && element('p', 'help', ...prose(help)),
    fixes.length > 0 && element('div', 'fixes', ...fixes.map(fixButton)),
  );
}

export function findingList(editor: QueryEditor, findings: Finding[]): HTMLElement {
  const rest = findings.length - mostShown;
  return element(
    'ul',
    'findings',
    ...findings.slice(0, mostShown).map((finding) => cardOf(editor, finding)),
    rest > 0 && element('li', 'quiet', `and ${counted(rest, 'more finding')}`),
  );
}
