import { IntList } from '../base/arrays.js';

/** Everything about one term in one field, unpacked, on its way into a segment. It is reused from term to term. */
export class PostingList {
  /** Rising. */
  readonly docs = new IntList();
  readonly frequencies = new IntList();
  /** Those of the first document, then those of the second, and so on; empty where positions are not kept. */
  readonly positions = new IntList();
  /** For each occurrence that covers more than one position: its index in `positions`, then its span. */
  readonly spans = new IntList();

  clear(): void {
    this.docs.length = 0;
    this.frequencies.length = 0;
    this.positions.length = 0;
    this.spans.length = 0;
  }

  addPosition(position: number, span: number): void {
    if (span > 1) {
      this.spans.push(this.positions.length);
      this.spans.push(span);
    }
    this.positions.push(position);
  }
}

/** Which terms of which field a dictionary's posting lists belong to. */
export interface Slot {
  readonly field: string;
  /** Whether these are the forms before stemming. */
  readonly surface: boolean;
  readonly positions: boolean;
}

/** Terms that the index makes itself start with a byte below this, and do not count towards a field's length. */
export const FIRST_TEXT_BYTE = 0x09;

/** These stand at the position of the first word of each sentence, and of each paragraph. */
export const BOUNDARY_TERMS = { sentence: '\u0001s', paragraph: '\u0001p' } as const;

/** These stand at the position of a word that has the sign before it. */
export const SIGN_TERMS = { '-': '\u0001-', '!': '\u0001!', NOT: '\u0001n' } as const;

/** Stands after the last position of each value of an array, and of a lone short value whose length does not tell. */
export const VALUE_END_TERM = '\u0001v';

/** The most positions that a short value has. Up to here, a length code is the length itself. */
export const SHORT_VALUE = 31;

/** Positions left empty between the values of an array, so that a phrase does not run from one into the next. */
export const VALUE_GAP = 100;
