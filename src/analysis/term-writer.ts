import { isLongerThan, kindOf, MARK } from './characters.js';
import type { TokenSink } from './compound.js';
import { fold } from './fold.js';
import { Scanner } from './scanner.js';
import type { TokenBuffer } from './token-buffer.js';

/** The term of a token that a scanner found, before folding. Apostrophes and thousands separators are in no term. */
export function writtenForm(text: string, start: number, end: number, joined: boolean): string {
  return text.slice(start, end).replace(joined ? /[',\-./\\@:&·_]/g : /[',]/g, '');
}

/** In a table of units: the unit does not map to one unit, or how it maps depends on its neighbours. */
const COMPLEX = 0xffff;
const DROPPED = 0xfffe;
const TABLE_SIZE = 0x10000;

/** What each UTF-16 unit becomes in a term, and in a joined term after that. An entry is 0 until its unit is met. */
const foldedUnits = new Uint16Array(2 * TABLE_SIZE);
const writtenUnits = new Uint16Array(2 * TABLE_SIZE);

/**
 * Writes a scanner's tokens straight into a buffer's bytes, a character at a time from a table. It makes strings only
 * for tokens with marks, surrogates, or characters that fold to several.
 */
export class TermWriter implements TokenSink {
  constructor(
    protected readonly tokens: TokenBuffer,
    private readonly folds: boolean,
  ) {}

  /** Replaces the buffer's contents with the tokens of `text`. */
  write(text: string): void {
    this.tokens.clear();
    const scanner = new Scanner(text, this, this.tokens.maxTokenLength, false);
    while (scanner.next());
  }

  /** Returns whether the token was written, as all but the over-long are. */
  add(text: string, start: number, end: number, position: number, span: number, joined: boolean): boolean {
    const { tokens } = this;
    if (isLongerThan(tokens.maxTokenLength, text, start, end)) return false;
    tokens.reserve(1, 3 * (end - start));
    const { bytes } = tokens;
    const units = this.folds ? foldedUnits : writtenUnits;
    const table = joined ? TABLE_SIZE : 0;
    let offset = tokens.termOffsets[tokens.count];
    for (let at = start; at < end; at++) {
      const entry = table + text.charCodeAt(at);
      units[entry] ||= soleUnit(this.termOf(text, at, at + 1, joined), text.charCodeAt(at));
      const unit = units[entry];
      if (unit < 0x80) {
        bytes[offset++] = unit;
      } else if (unit < 0x800) {
        bytes[offset++] = 0xc0 | (unit >> 6);
        bytes[offset++] = 0x80 | (unit & 0x3f);
      } else if (unit < DROPPED) {
        bytes[offset++] = 0xe0 | (unit >> 12);
        bytes[offset++] = 0x80 | ((unit >> 6) & 0x3f);
        bytes[offset++] = 0x80 | (unit & 0x3f);
      } else if (unit === COMPLEX) {
        tokens.push(this.termOf(text, start, end, joined), position, start, end, span);
        return true;
      }
    }
    tokens.pushWritten(offset, position, start, end, span);
    return true;
  }

  private termOf(text: string, start: number, end: number, joined: boolean): string {
    const written = writtenForm(text, start, end, joined);
    return this.folds ? fold(written) : written;
  }
}

/** The table entry for a `source` unit whose term, standing alone, is `term`. */
function soleUnit(term: string, source: number): number {
  if (term === '' && kindOf(source) !== MARK) return DROPPED;
  const unit = term.charCodeAt(0);
  const isSurrogate = (unit & 0xf800) === 0xd800;
  return term.length === 1 && !isSurrogate && unit < DROPPED && kindOf(unit) !== MARK ? unit : COMPLEX;
}
