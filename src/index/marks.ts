import type { TokenBuffer } from '../analysis/token-buffer.js';
import { encodeUtf8 } from '../base/utf8.js';
import { BOUNDARY_TERMS, SHORT_VALUE, SIGN_TERMS, VALUE_END_TERM } from '../codec/posting-list.js';

/** Takes one of the index's own terms, at a position counted from the start of the value. */
export type AddMark = (term: Uint8Array, position: number) => void;

const SENTENCE = encodeUtf8(BOUNDARY_TERMS.sentence);
const PARAGRAPH = encodeUtf8(BOUNDARY_TERMS.paragraph);
const SIGNS = new Map(Object.entries(SIGN_TERMS).map(([sign, term]) => [sign, encodeUtf8(term)]));

export const VALUE_END = encodeUtf8(VALUE_END_TERM);

/** Tested on the text between two words. A full stop with no space after it is part of a number or a name. */
const PARAGRAPH_BREAK = /\n[^\S\n]*\n|\r\r|\u2029/;
const SENTENCE_END = /[.!?…]["'’”»)\]]*\s|[。！？।؟]/;

const SIGN = /[-!](?<![\p{L}\p{N}\p{M})\]!-].)(?=[\p{L}\p{N}])|NOT(?<![\p{L}\p{N}]NOT)(?=\s)/gu;

/** Marks the first word of each sentence and paragraph. */
export function markBoundaries(text: string, { count, positions, starts, ends }: TokenBuffer, add: AddMark): void {
  for (let i = 0, covered = 0; i < count; covered = Math.max(covered, ends[i++])) {
    if (i > 0 && starts[i] <= covered) continue;
    const gap = text.slice(covered, starts[i]);
    const startsParagraph = i === 0 || PARAGRAPH_BREAK.test(gap);
    if (startsParagraph) add(PARAGRAPH, positions[i]);
    if (startsParagraph || SENTENCE_END.test(gap)) add(SENTENCE, positions[i]);
  }
}

/** Marks each word that a query would read as excluded: the `jar` of `java -jar`, the `NULL` of `NOT NULL`. */
export function markSigns(text: string, { count, positions, ends }: TokenBuffer, add: AddMark): void {
  let token = 0;
  SIGN.lastIndex = 0;
  for (let sign = SIGN.exec(text); sign; sign = SIGN.exec(text)) {
    while (token < count && ends[token] <= SIGN.lastIndex) token++;
    if (token < count) add(SIGNS.get(sign[0]) as Uint8Array, positions[token]);
  }
}

/** Whether a field's only value needs its end marked: a length counts tokens, and several may share a position. */
export function hidesItsEnd(length: number, end: number): boolean {
  return length !== end && end <= SHORT_VALUE;
}
