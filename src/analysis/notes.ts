import { remembered } from '../base/lazy.js';
import { fold } from './fold.js';
import type { TokenBuffer } from './token-buffer.js';

/*
 * A note is a term that says what tokens leave out. It starts with a byte that the index keeps for itself, so it adds
 * nothing to a field's length, and no phrase, pattern or suggestion meets it. Only free text looks notes up.
 */

/** A word with its accents, `résumé`; a number with its sign, `$40`; or a symbol by itself, `=>`. */
export const WRITTEN = '\x02';
/** Digits that are only a piece of a number, as each side of `2.5` is. */
export const PIECE = '\x03';
/** A closed compound from one of its joints on: `versicherung` for `Krankenversicherung`. */
export const TAIL = '\x04';

/** What notes need to know of a language. */
export interface NoteRules {
  /** Whether every token is followed by its surface form. */
  readonly stems: boolean;
  /** A word in small letters, with its accents. */
  spell(word: string): string;
  readonly joints?: (word: string) => number[];
  readonly decimalComma?: boolean;
}

/** Latin and Greek letters that may have an accent, the accents themselves, and the Cyrillic letters that lose one. */
const ACCENTED = /[\xc0-\u03ff\u1e00-\u1fffЀЁЃЌЍѐёѓќѝ]/;
/** A compound has two parts of three letters, at least. */
const SHORTEST_COMPOUND = 6;
const MAX_CACHED_WORDS = 1 << 16;

/** What makes a quantity of a number. */
const SIGN = '$%°§‰¢-¥\u058f\u060b\u066a\u0e3f\u20a0-\u20cf\ufdfc＄％￠-￦';
const OPERATOR = '-+*/%=<>!&|^~?:.@#$';
/**
 * A sign; an operator of several characters; or one that stands by itself, as do those of mathematics. The last kind
 * leaves out what is more often punctuation.
 */
const SYMBOL = new RegExp(
  `[${OPERATOR}]{2,}|[${SIGN}]|[+*/=<>!&|^~?@#](?<![^\\s(\`'"“].)(?![^\\s)\`'"”,])|#(?=\\d)|[±¬÷←-↓⇐-⇔∀-⋿]`,
  'g',
);
const IS_SIGN = new RegExp(`^[${SIGN}#]$`);
/** Longer runs are rules and drawings. */
const LONGEST_OPERATOR = 4;
const NUMBER_AFTER = /([ \xa0\u202f]?\d+(?:[.,]\d+)*)/y;
const NUMBER_BEFORE = /(?<=(\d+(?:[.,]\d+)*[ \xa0\u202f]?))/y;
const PIECES = /(?<!\d)\d+(?:[.,/]\d+|[\xa0\u2009\u202f]\d{3}(?!\d))+/g;

/** Gives an analyzer's `annotate`. */
export function annotator(rules: NoteRules): (text: string, tokens: TokenBuffer, notes: TokenBuffer) => void {
  const cache = new Map<string, string[]>();
  const stride = rules.stems ? 2 : 1;

  function noteWords(text: string, { count, positions, starts, ends }: TokenBuffer, notes: TokenBuffer): void {
    if (cache.size > MAX_CACHED_WORDS) cache.clear();
    const shortest = rules.joints ? SHORTEST_COMPOUND : Infinity;
    for (let token = 0; token < count; token += stride) {
      // The first token at a position is the word itself.
      if (token > 0 && positions[token] === positions[token - 1]) continue;
      const word = text.slice(starts[token], ends[token]);
      if (word.length < shortest && !ACCENTED.test(word)) continue;
      for (const note of remembered(cache, word, () => notesOfWord(word, rules))) {
        notes.push(note, positions[token], starts[token], ends[token]);
      }
    }
  }

  return (text, tokens, notes) => {
    if (rules.joints || ACCENTED.test(text)) noteWords(text, tokens, notes);
    noteSymbols(text, notes);
    notePieces(text, notes, rules.decimalComma);
  };
}

function notesOfWord(word: string, { spell, joints }: NoteRules): string[] {
  const folded = fold(word);
  const notes = joints?.(folded).map((joint) => TAIL + folded.slice(joint)) ?? [];
  // Neither a final sigma, nor the dot that İ keeps as a small letter, nor an apostrophe is an accent.
  const spelling = spell(word)
    .replaceAll('ς', 'σ')
    .replace(/(?<=i)\u0307|['’ʻʼ]/g, '');
  if (spelling !== folded && ACCENTED.test(spelling)) notes.push(WRITTEN + spelling);
  return notes;
}

/** Symbols take no position, so that `"20 off"` is still a phrase of "20% off". */
function noteSymbols(text: string, notes: TokenBuffer): void {
  SYMBOL.lastIndex = 0;
  for (let match = SYMBOL.exec(text); match; match = SYMBOL.exec(text)) {
    const symbol = withoutPunctuation(match[0]);
    const [start, end] = [match.index, match.index + symbol.length];
    if (symbol.length <= LONGEST_OPERATOR) notes.push(WRITTEN + symbol.normalize('NFKC'), 0, start, end);
    noteQuantity(text, start, notes);
    if (SYMBOL.lastIndex - 1 > start) noteQuantity(text, SYMBOL.lastIndex - 1, notes);
  }
}

/** A sign belongs to the number that it touches, or else to those beside it. Its side does not count: `€40`, `40 €`. */
function noteQuantity(text: string, at: number, notes: TokenBuffer): void {
  if (!IS_SIGN.test(text[at])) return;
  NUMBER_BEFORE.lastIndex = at;
  NUMBER_AFTER.lastIndex = at + 1;
  const beside = [NUMBER_BEFORE.exec(text)?.[1], NUMBER_AFTER.exec(text)?.[1]].filter((number) => number !== undefined);
  const touching = beside.filter((number) => number === number.trim());
  for (const number of touching.length > 0 ? touching : beside) {
    if (number.length > notes.maxTokenLength) continue;
    notes.push(WRITTEN + text[at].normalize('NFKC') + plainNumber(number.trim()), 0, at, at + 1);
  }
}

/** Leaves out the full stop or colon of "Use =>." and "Save 20%!", but not those of `?.`, `...` and `::`. */
function withoutPunctuation(run: string): string {
  return run.length > 2 || run[0] === '%' ? run.replace(/(?<=[^.:]{2}|^%|\?\.)[.:]$|(?<=^%)[!?]$/, '') : run;
}

/** `40`, `40.00` and `40,00` are one amount, as are `1000`, `1,000` and `1.000`. */
function plainNumber(number: string): string {
  return number.replace(/[.,]00?$|[.,](?=\d{3}(?!\d))/g, '').replace(',', '.');
}

function notePieces(text: string, notes: TokenBuffer, decimalComma = false): void {
  PIECES.lastIndex = 0;
  for (let match = PIECES.exec(text); match; match = PIECES.exec(text)) {
    const [number] = match;
    if (number.length > notes.maxTokenLength) continue;
    const pieces = number.split(/\D/);
    // The tokenizer joins `1,500` as thousands, which it is not in such a language.
    if (decimalComma && /^\d+,\d{3}$/.test(number)) pieces.push(pieces.join(''));
    for (const piece of pieces) notes.push(PIECE + piece, 0, match.index, PIECES.lastIndex);
  }
}
