// The protocol's positions and CodeMirror's offsets. Both count UTF-16 units.
import type { Text } from '@codemirror/state';
import type { Position, Range, TextEdit } from 'vscode-languageserver-protocol';

export function offsetOf(text: Text, position: Position): number {
  if (position.line >= text.lines) return text.length;
  const line = text.line(position.line + 1);
  return Math.min(line.from + position.character, line.to);
}

export function positionOf(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

export function spanOf(text: Text, range: Range): { from: number; to: number } {
  return { from: offsetOf(text, range.start), to: offsetOf(text, range.end) };
}

export function wholeRange(text: Text): Range {
  return { start: positionOf(text, 0), end: positionOf(text, text.length) };
}

export function changesOf(text: Text, edits: TextEdit[]) {
  return edits.map((edit) => ({ ...spanOf(text, edit.range), insert: edit.newText }));
}
