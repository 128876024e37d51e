import { compareBytes, copyBytes } from '../base/bytes.js';
import { TermTable } from '../base/term-table.js';
import { TermWriter } from './term-writer.js';
import { SURFACE, TokenBuffer } from './token-buffer.js';

/** What is indexed for a word: its folded form, its stem, and the stem that it has when written without accents. */
export type WordForms = readonly [surface: string, stem: string, plainStem: string];

const MAX_CACHED_WORDS = 1 << 16;
const MAX_CACHED_BYTES = 1 << 21;

/** The forms of the words met lately, found by their bytes as written. It starts afresh when it is full. */
export class StemCache {
  /** Three terms for each word, as in `WordForms`. The plain stem is empty if it is the stem. */
  readonly forms = new TokenBuffer();
  private words = new TermTable();

  constructor(private readonly formsOf: (word: string) => WordForms) {}

  /** Where in `forms` those of a token start. Valid until the next call. */
  lookUp(tokens: TokenBuffer, token: number): number {
    const { forms } = this;
    if (this.words.size === MAX_CACHED_WORDS || forms.termOffsets[forms.count] > MAX_CACHED_BYTES) {
      this.words = new TermTable();
      forms.clear();
    }
    const { bytes, termOffsets } = tokens;
    const known = this.words.find(bytes, termOffsets[token], termOffsets[token + 1], 0);
    if (known >= 0) return 3 * known;
    // Before the word is entered, so that a stemmer that throws leaves the cache whole.
    const [surface, stem, plainStem] = this.formsOf(tokens.term(token));
    for (const term of [surface, stem, plainStem === stem ? '' : plainStem]) forms.push(term, 0, 0, 0);
    return 3 * this.words.add(bytes, termOffsets[token], termOffsets[token + 1], 0);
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

  override add(text: string, start: number, end: number, position: number, span: number, joined: boolean): boolean {
    if (!super.add(text, start, end, position, span, joined)) return false;
    const surface = this.cache.lookUp(this.tokens, --this.tokens.count);
    const { termOffsets } = this.cache.forms;
    for (let stem = surface + 1; stem <= surface + 2 && termOffsets[stem] < termOffsets[stem + 1]; stem++) {
      if (this.isRepeat(stem, position, span)) continue;
      this.copy(stem, position, start, end, span, 0);
      this.copy(surface, position, start, end, span, SURFACE);
    }
    return true;
  }

  /** Whether another form of the same word had this stem, as `Marta` and `Marta's` do. */
  private isRepeat(form: number, position: number, span: number): boolean {
    const { count, positions, spans, bytes, termOffsets } = this.tokens;
    const { bytes: stem, termOffsets: stemOffsets } = this.cache.forms;
    for (let token = count - 2; token >= 0 && positions[token] === position; token -= 2) {
      if (spans[token] !== span) continue;
      const from = termOffsets[token];
      if (compareBytes(bytes, from, termOffsets[token + 1], stem, stemOffsets[form], stemOffsets[form + 1]) === 0) {
        return true;
      }
    }
    return false;
  }

  private copy(form: number, position: number, start: number, end: number, span: number, flags: number): void {
    const { tokens } = this;
    const { bytes, termOffsets } = this.cache.forms;
    const length = termOffsets[form + 1] - termOffsets[form];
    tokens.reserve(1, length);
    const offset = tokens.termOffsets[tokens.count];
    copyBytes(bytes, termOffsets[form], termOffsets[form + 1], tokens.bytes, offset);
    tokens.pushWritten(offset + length, position, start, end, span, flags);
  }
}
