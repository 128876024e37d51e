import { grown } from '../base/arrays.js';
import { compareBytes, copyBytes } from '../base/bytes.js';
import { TermTable } from '../base/term-table.js';
import { writeUtf8 } from '../base/utf8.js';
import { TermWriter } from './term-writer.js';
import { SURFACE, type TokenBuffer } from './token-buffer.js';

/** What is indexed for a word: its folded form, its stem, and the stem that it has when written without accents. */
export type WordForms = readonly [surface: string, stem: string, plainStem: string];

const MAX_CACHED_WORDS = 1 << 16;
const MAX_CACHED_BYTES = 1 << 21;

/** The forms of the words met lately, found by their bytes as written. It starts afresh when it is full. */
export class StemCache {
  /** Form `i` is `bytes[offsets[i] .. offsets[i + 1])`. A word has three; its plain stem is empty if it is the stem. */
  bytes = new Uint8Array(0);
  offsets = new Int32Array(1);
  private words = new TermTable();

  constructor(private readonly formsOf: (word: string) => WordForms) {}

  /** The number of a token's first form. Valid until the next call. */
  lookUp(tokens: TokenBuffer, token: number): number {
    const known = this.words.find(tokens.bytes, tokens.termOffsets[token], tokens.termOffsets[token + 1], 0);
    return known >= 0 ? 3 * known : this.enter(tokens, token);
  }

  private enter(tokens: TokenBuffer, token: number): number {
    // First, so that a stemmer that throws leaves the cache whole.
    const [surface, stem, plainStem] = this.formsOf(tokens.term(token));
    const { size } = this.words;
    if (size === MAX_CACHED_WORDS || this.offsets[3 * size] > MAX_CACHED_BYTES) this.words = new TermTable();
    const first = 3 * this.words.add(tokens.bytes, tokens.termOffsets[token], tokens.termOffsets[token + 1], 0);
    this.offsets = grown(this.offsets, first + 4);
    this.store(first, surface);
    this.store(first + 1, stem);
    this.store(first + 2, plainStem === stem ? '' : plainStem);
    return first;
  }

  private store(form: number, term: string): void {
    this.bytes = grown(this.bytes, this.offsets[form] + 3 * term.length);
    this.offsets[form + 1] = writeUtf8(term, this.bytes, this.offsets[form]);
  }
}

/** Writes each token as it stands in the text, then replaces it with its stems, each followed by its surface form. */
export class StemWriter extends TermWriter {
  constructor(
    tokens: TokenBuffer,
    private readonly cache: StemCache,
  ) {
    super(tokens, false);
  }

  protected override finishToken(): void {
    const { tokens } = this;
    const token = --tokens.count;
    const surface = this.cache.lookUp(tokens, token);
    const position = tokens.positions[token];
    const start = tokens.starts[token];
    const end = tokens.ends[token];
    const span = tokens.spans[token];
    const { bytes, offsets } = this.cache;
    tokens.reserve(4, 2 * (offsets[surface + 3] - offsets[surface]));
    for (let stem = surface + 1; stem <= surface + 2 && offsets[stem] < offsets[stem + 1]; stem++) {
      if (this.isRepeat(stem, position, span)) continue;
      const stemStart = tokens.termOffsets[tokens.count];
      const stemEnd = stemStart + offsets[stem + 1] - offsets[stem];
      copyBytes(bytes, offsets[stem], offsets[stem + 1], tokens.bytes, stemStart);
      copyBytes(bytes, offsets[surface], offsets[surface + 1], tokens.bytes, stemEnd);
      tokens.pushWritten(stemEnd, position, start, end, span);
      tokens.pushWritten(stemEnd + offsets[surface + 1] - offsets[surface], position, start, end, span, SURFACE);
    }
  }

  /** Whether another form of the same word had this stem, as `Marta` and `Marta's` do. */
  private isRepeat(form: number, position: number, span: number): boolean {
    const { count, positions, spans, bytes, termOffsets } = this.tokens;
    const { bytes: stem, offsets: stemOffsets } = this.cache;
    for (let token = count - 2; token >= 0 && positions[token] === position; token -= 2) {
      if (spans[token] !== span) continue;
      const from = termOffsets[token];
      if (compareBytes(bytes, from, termOffsets[token + 1], stem, stemOffsets[form], stemOffsets[form + 1]) === 0) {
        return true;
      }
    }
    return false;
  }
}
