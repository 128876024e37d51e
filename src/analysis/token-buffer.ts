import { grown } from '../base/arrays.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { decodeUtf8, writeUtf8 } from '../base/utf8.js';

/**
 * Marks a token as a word's form before stemming. It follows its stem's token, is indexed apart and without positions,
 * and is what prefixes, patterns, typos and suggestions are matched against.
 */
export const SURFACE = 1;

/**
 * The tokens of one text, as parallel arrays that are reused from text to text.
 *
 * Positions count from 0 and never decrease. Tokens that share a position are alternatives. A term is never empty, and
 * none starts with a byte below 0x09: the index keeps those for its own markers.
 */
export class TokenBuffer {
  count = 0;
  /** The UTF-8 of every term, end to end: token `i` is `bytes[termOffsets[i] .. termOffsets[i + 1])`. */
  bytes = new Uint8Array(1024);
  termOffsets = new Int32Array(129);
  positions = new Int32Array(128);
  /** How many positions a token covers: more than one for a compound's whole, which stands at its first part. */
  spans = new Int32Array(128);
  /** Where a token came from, as string indexes into the original text. */
  starts = new Int32Array(128);
  ends = new Int32Array(128);
  flags = new Uint8Array(128);

  /** Analyzers skip tokens of more than `maxTokenLength` characters. */
  constructor(readonly maxTokenLength = DEFAULT_LIMITS.tokenLength) {}

  clear(): void {
    this.count = 0;
  }

  /** Makes room for more tokens and term bytes, for a tokenizer that writes to the arrays itself. */
  reserve(tokens: number, termBytes: number): void {
    const bytesNeeded = this.termOffsets[this.count] + termBytes;
    if (bytesNeeded > this.bytes.length) this.bytes = grown(this.bytes, bytesNeeded);
    const needed = this.count + tokens;
    if (needed <= this.positions.length) return;
    this.positions = grown(this.positions, needed);
    this.termOffsets = grown(this.termOffsets, this.positions.length + 1);
    this.spans = grown(this.spans, needed);
    this.starts = grown(this.starts, needed);
    this.ends = grown(this.ends, needed);
    this.flags = grown(this.flags, needed);
  }

  push(term: string, position: number, start: number, end: number, span = 1, flags = 0): void {
    this.reserve(1, term.length * 3);
    this.pushWritten(writeUtf8(term, this.bytes, this.termOffsets[this.count]), position, start, end, span, flags);
  }

  /** Adds the token whose term the caller has written, after `reserve`, to end at `bytes[termEnd]`. */
  pushWritten(termEnd: number, position: number, start: number, end: number, span = 1, flags = 0): void {
    const token = this.count++;
    this.termOffsets[token + 1] = termEnd;
    this.positions[token] = position;
    this.spans[token] = span;
    this.starts[token] = start;
    this.ends[token] = end;
    this.flags[token] = flags;
  }

  term(token: number): string {
    return decodeUtf8(this.bytes, this.termOffsets[token], this.termOffsets[token + 1]);
  }
}
