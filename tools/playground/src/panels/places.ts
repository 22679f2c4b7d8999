import type { Text } from '@codemirror/state';
import type { Span } from '../editor/findings';

/** A place of the batch protocol: from 1, and in characters rather than UTF-16 units. */
interface Place {
  line: number;
  column: number;
}

export interface Placed {
  start: Place;
  end: Place;
}

export function spanOfPlaces(text: Text, { start, end }: Placed): Span {
  const offsetOf = (place: Place) => {
    const line = text.line(Math.min(place.line, text.lines));
    return line.from + [...line.text].slice(0, place.column - 1).join('').length;
  };
  return { from: offsetOf(start), to: offsetOf(end) };
}
