// Completion, hovers and indentation.
import { autocompletion, type Completion, type CompletionContext, pickedCompletion } from '@codemirror/autocomplete';
import { indentOnInput, indentService } from '@codemirror/language';
import { EditorState, type Extension, type Text } from '@codemirror/state';
import { activateHover, hoverTooltip, keymap } from '@codemirror/view';
import type { CompletionItem, Hover, MarkupContent, TextEdit } from 'vscode-languageserver-protocol';
import { announce, element } from '../dom';
import type { Ask } from './Ask';
import { changesOf, positionOf, spanOf } from './positions';

function optionOf(item: CompletionItem, text: Text): Completion {
  const edit = item.textEdit as TextEdit;
  const span = spanOf(text, edit.range);
  // The declaration of a prefix, which goes above the cursor.
  const others = changesOf(text, item.additionalTextEdits ?? []);
  return {
    label: item.label,
    detail: item.detail,
    sortText: item.sortText,
    apply(view, completion) {
      // More of the word may have been typed since the server answered.
      const to = span.to + view.state.doc.length - text.length;
      const changes = view.state.changes([...others, { from: span.from, to, insert: edit.newText }]);
      const selection = { anchor: changes.mapPos(to, 1) };
      view.dispatch({ changes, selection, userEvent: 'input.complete', annotations: pickedCompletion.of(completion) });
    },
  };
}

export function completion(ask: Ask): Extension {
  async function source(context: CompletionContext) {
    if (!context.explicit && !context.matchBefore(/[\p{L}_?$:][\p{L}\p{N}_-]*/u)) return null;
    context.addEventListener('abort', () => {}, { onDocChange: true });
    const text = context.state.doc;
    const items = await ask<CompletionItem[]>('completion', { position: positionOf(text, context.pos) });
    if (!items?.length) return null;
    const { from } = spanOf(text, (items[0].textEdit as TextEdit).range);
    return { from, options: items.map((item) => optionOf(item, text)) };
  }
  return autocompletion({ override: [source], icons: false });
}

export function hovers(ask: Ask): Extension {
  const tooltip = hoverTooltip(
    async (view, offset) => {
      const hover = await ask<Hover>('hover', { position: positionOf(view.state.doc, offset) });
      if (!hover?.range) return null;
      const { from, to } = spanOf(view.state.doc, hover.range);
      const text = (hover.contents as MarkupContent).value.trim();
      announce(text);
      return { pos: from, end: to, create: () => ({ dom: element('div', 'hover', text) }) };
    },
    { hideOnChange: true },
  );
  const describe = keymap.of([
    {
      key: 'Ctrl-i',
      run(view) {
        activateHover(view, view.state.selection.main.head, 1, { tooltip, until: (change) => Boolean(change.selection) });
        return true;
      },
    },
  ]);
  return [tooltip, describe];
}

/** A line is indented like the one above, one step more after an opening bracket and one less at a closing one. */
export const indentation: Extension = [
  EditorState.languageData.of(() => [{ commentTokens: { line: '#' }, indentOnInput: /^\s*[}\])]$/ }]),
  indentOnInput(),
  indentService.of((context, offset) => {
    const text = context.state.doc;
    const end = context.simulatedBreak === offset ? offset : Math.max(text.lineAt(offset).from - 1, 0);
    const above = text.sliceString(text.lineAt(end).from, end);
    const opens = /[{[(]\s*$/.test(above);
    const closes = /^\s*[}\])]/.test(context.textAfterPos(offset));
    return Math.max(0, above.search(/\S|$/) + (Number(opens) - Number(closes)) * context.unit);
  }),
];
