import type { Occurrences } from '../../codec/positions-reader.js';

/** A text as its field's analyzer reads it, for markers to look through. */
export interface MarkableText {
  /** Its distinct terms; with `surface`, as they were before stemming. */
  terms(surface: boolean): Iterable<string>;
  occurrences(term: string): Occurrences;
  /** Marks the term wherever it stands; or only within the positions [start, end). */
  mark(term: string, surface: boolean, start?: number, end?: number): void;
  /** Marks the text of each note that passes a test. */
  markNotes(test: (note: string) => boolean): void;
}

/** Marks in one field's text what one clause of a query matches. */
export interface Marker {
  readonly field: string;
  /** How much a fragment gains by having one of its marks. */
  readonly weight: number;
  apply(text: MarkableText): void;
}

/** Marks the words, as written, that pass a test; and with `readsNotes`, the text of the notes that do. */
export function patternMarker(field: string, test: (term: string) => boolean, readsNotes = false): Marker {
  return {
    field,
    weight: 1,
    apply(text) {
      for (const term of text.terms(true)) if (test(term)) text.mark(term, true);
      if (readsNotes) text.markNotes(test);
    },
  };
}
