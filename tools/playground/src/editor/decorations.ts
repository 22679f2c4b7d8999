// Colours and inlay hints, both from the language server.
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import type { InlayHint, SemanticTokens } from 'vscode-languageserver-protocol';
import { element } from '../dom';
import type { Ask } from './Ask';
import { offsetOf, wholeRange } from './positions';

/** Decorations that move with the text until the server sends new ones. */
function layer() {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, change) => change.effects.find((effect) => effect.is(replace))?.value ?? old.map(change.changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { replace, field };
}

const colours = layer();
const hints = layer();
export const decorations = [colours.field, hints.field];

function marksOf(text: Text, data: number[], legend: string[]): DecorationSet {
  const marks = [];
  let line = 0;
  let character = 0;
  // Five numbers a token, of which the place is relative to the token before.
  for (let index = 0; index < data.length; index += 5) {
    const [down, right, length, type] = data.slice(index, index + 4);
    line += down;
    character = down ? right : character + right;
    const from = offsetOf(text, { line, character });
    const to = Math.min(from + length, text.length);
    if (from < to) marks.push(Decoration.mark({ class: `token-${legend[type]}`, inclusiveEnd: true }).range(from, to));
  }
  return Decoration.set(marks, true);
}

export async function refreshColours(view: EditorView, ask: Ask, legend: () => string[]): Promise<void> {
  const tokens = await ask<SemanticTokens>('semanticTokens/full');
  if (tokens) view.dispatch({ effects: colours.replace.of(marksOf(view.state.doc, tokens.data, legend())) });
}

class Hint extends WidgetType {
  constructor(private readonly hint: InlayHint) {
    super();
  }

  toDOM(): HTMLElement {
    const label = element('span', 'inlay');
    // The style sheet draws it. A text node could be copied into the query when the browser edits the line.
    label.dataset.label = String(this.hint.label);
    label.title = String(this.hint.tooltip ?? '');
    return label;
  }
}

export async function refreshHints(view: EditorView, ask: Ask): Promise<void> {
  const found = await ask<InlayHint[]>('inlayHint', { range: wholeRange(view.state.doc) });
  if (!found) return;
  const widgets = found.map((hint) =>
    Decoration.widget({ widget: new Hint(hint), side: 1 }).range(offsetOf(view.state.doc, hint.position)),
  );
  view.dispatch({ effects: hints.replace.of(Decoration.set(widgets, true)) });
}
