import { PIECE, WRITTEN } from './notes.js';
import type { TokenBuffer } from './token-buffer.js';

/** What makes a quantity of a number. */
const SIGNS = '$%°§‰¢-¥\u058f\u060b\u066a\u0e3f\u20a0-\u20cf\ufdfc＄％￠-￦';
const OPERATORS = '-+*/%=<>!&|^~?:.@#$';
/**
 * An operator of several characters; a sign; or an operator of one, if it stands by itself and is not more often
 * punctuation.
 */
const SYMBOL = new RegExp(
  `[${OPERATORS}]{2,}|[${SIGNS}©®±¬÷←-↓⇐-⇔∀-⋿]|#(?=\\d)|(?<![^\\s(\`'"“])[+*/=<>!&|^~?@#](?![^\\s)\`'"”,])`,
  'y',
);
const SIGN = new RegExp(`[${SIGNS}#]`);
/** Longer runs are rules and drawings. */
const LONGEST_OPERATOR = 4;

const NUMBER_AFTER = /([ \xa0\u202f]?\d+(?:[.,]\d+)*)/y;
const NUMBER_BEFORE = /(?<=(\d+(?:[.,]\d+)*[ \xa0\u202f]?))/y;
/** Matches at the first mark inside a number. */
const PIECES = /(?<=(\d+))(?:[.,/]\d+|[\xa0\u2009\u202f]\d{3}(?!\d))+/y;

const SPACE = 0x20;
const IS_OPERATOR = Uint8Array.from({ length: 0x80 }, (_, unit) => +OPERATORS.includes(String.fromCharCode(unit)));
const isOperator = (unit: number): boolean => unit < 0x80 && IS_OPERATOR[unit] === 1;
const isDigit = (unit: number): boolean => unit >= 0x30 && unit <= 0x39;

/**
 * Notes what stands between words: symbols, and the marks inside numbers. They take no position, so that `"20 off"` is
 * a phrase of "20% off".
 */
export function noteGaps(text: string, tokens: TokenBuffer, notes: TokenBuffer, decimalComma = false): void {
  const { count, positions, starts, ends } = tokens;
  let numberEnd = 0;
  for (let token = 0, at = 0; token <= count; token++) {
    // The first token at a position is the word itself, without its sigil or the compound that it starts.
    if (token > 0 && token < count && positions[token] === positions[token - 1]) continue;
    for (const end = token < count ? starts[token] : text.length; at < end; at++) {
      const unit = text.charCodeAt(at);
      if (unit === SPACE) continue;
      if (at >= numberEnd && at + 1 === end && isDigit(text.charCodeAt(at - 1))) {
        numberEnd = notePieces(text, at, notes, decimalComma);
      }
      if (unit >= 0x80 || (isOperator(unit) && !isPunctuation(text, at))) at = noteSymbol(text, at, notes) - 1;
    }
    if (token < count) at = Math.max(at, ends[token]);
  }
}

/** A quick test for what most are: a stop, a colon or a hyphen with no other operator after it. */
function isPunctuation(text: string, at: number): boolean {
  const unit = text.charCodeAt(at);
  return (
    (unit === 0x2e || unit === 0x3a || unit === 0x2d) &&
    (at + 1 === text.length || !isOperator(text.charCodeAt(at + 1)))
  );
}

/** Returns where to go on from. */
function noteSymbol(text: string, start: number, notes: TokenBuffer): number {
  SYMBOL.lastIndex = start;
  if (!SYMBOL.test(text)) return start + 1;
  const end = SYMBOL.lastIndex;
  const symbol = withoutPunctuation(text.slice(start, end));
  if (symbol.length <= LONGEST_OPERATOR)
    notes.push(WRITTEN + symbol.normalize('NFKC'), 0, start, start + symbol.length);
  noteQuantity(text, start, notes);
  if (end - 1 > start) noteQuantity(text, end - 1, notes);
  return end;
}

/** Leaves out the full stop or colon of "Use =>." and "Save 20%!", but not those of `?.`, `...` and `::`. */
function withoutPunctuation(run: string): string {
  return run.length > 2 || run[0] === '%' ? run.replace(/(?<=[^.:]{2}|^%|\?\.)[.:]$|(?<=^%)[!?]$/, '') : run;
}

/** A sign belongs to the number that it touches, or else to those beside it. Its side does not count: `€40`, `40 €`. */
function noteQuantity(text: string, at: number, notes: TokenBuffer): void {
  if (!SIGN.test(text[at])) return;
  NUMBER_BEFORE.lastIndex = at;
  NUMBER_AFTER.lastIndex = at + 1;
  const beside = [NUMBER_BEFORE.exec(text)?.[1], NUMBER_AFTER.exec(text)?.[1]].filter((number) => number !== undefined);
  const touching = beside.filter((number) => number === number.trim());
  for (const number of touching.length > 0 ? touching : beside) {
    if (number.length > notes.maxTokenLength) continue;
    notes.push(WRITTEN + text[at].normalize('NFKC') + plainNumber(number.trim()), 0, at, at + 1);
  }
}

/** `40`, `40.00` and `40,00` are one amount, as are `1000`, `1,000` and `1.000`. */
function plainNumber(number: string): string {
  return number.replace(/[.,]00?$|[.,](?=\d{3}(?!\d))/g, '').replace(',', '.');
}

/** Returns the end of the number whose first mark is at `at`, or 0 if there is none. */
function notePieces(text: string, at: number, notes: TokenBuffer, decimalComma: boolean): number {
  PIECES.lastIndex = at;
  const match = PIECES.exec(text);
  if (!match) return 0;
  const [number, end] = [match[1] + match[0], PIECES.lastIndex];
  const pieces = number.length > notes.maxTokenLength ? [] : number.split(/\D/);
  // The tokenizer joins `1,500` as thousands, which it is not in such a language.
  if (decimalComma && /^\d{1,3},\d{3}$/.test(number)) pieces.push(pieces.join(''));
  for (const piece of pieces) notes.push(PIECE + piece, 0, end - number.length, end);
  return end;
}
