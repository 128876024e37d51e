import { characterEnd, DIGIT, kindAt, MARK, SYMBOL, UNSPACED } from './characters.js';
import { Compound, type TokenSink } from './compound.js';
import { straighten } from './fold.js';

/** One emoji: a flag's two letters, or pictures with their skin tones, held together by zero-width joiners. */
const EMOJI =
  /\p{Regional_Indicator}{2}|.(?:[\ufe0f\p{Emoji_Modifier}]|\u200d[\u2190-\u2bff\u{1f000}-\u{1faff}]){0,16}/uy;

/** Finds the tokens of a text, a word at a time, and gives their ranges to a sink. It decides nothing about terms. */
export class Scanner {
  /** The text, straightened. */
  readonly text: string;
  private readonly compound = new Compound();
  /** The end of the last token, and the position of the next. A caller that reads words itself moves them on. */
  offset = 0;
  position = 0;
  /** The range of the last character of an unspaced script. */
  private unspacedStart = -1;
  private unspacedEnd = -1;

  /** An unspaced script is indexed as characters and as pairs of them. `forQuery` leaves out what the pairs imply. */
  constructor(
    text: string,
    private readonly sink: TokenSink,
    private readonly maxTokenLength: number,
    private readonly forQuery: boolean,
  ) {
    this.text = straighten(text);
  }

  /** Gives the sink the tokens of the next word. Returns false at the end of the text. */
  next(): boolean {
    const { text } = this;
    for (let at = this.offset; at < text.length; at++) {
      const kind = kindAt(text, at);
      if (kind <= DIGIT) this.readCompound(at);
      else if (kind === UNSPACED) this.readUnspaced(at);
      else if (kind === SYMBOL) this.readSymbol(at);
      else {
        if ((text.codePointAt(at) as number) > 0xffff) at++;
        continue;
      }
      return true;
    }
    return false;
  }

  private readCompound(start: number): void {
    const { compound, text } = this;
    compound.read(text, start, this.offset, this.maxTokenLength);
    compound.emit(text, this.position, this.sink);
    this.position += compound.count;
    this.offset = compound.end;
  }

  private readUnspaced(start: number): void {
    const { text, sink } = this;
    const end = characterEnd(text, start);
    const continuesRun = this.unspacedEnd === start;
    if (continuesRun) sink.add(text, this.unspacedStart, end, this.position - 1, 1, false);
    const isImplied = this.forQuery && (continuesRun || kindAt(text, end) === UNSPACED);
    if (!isImplied) sink.add(text, start, end, this.position, 1, false);
    this.position++;
    this.offset = end;
    this.unspacedStart = start;
    this.unspacedEnd = end;
  }

  private readSymbol(start: number): void {
    const { text } = this;
    EMOJI.lastIndex = start;
    EMOJI.test(text);
    this.offset = kindAt(text, EMOJI.lastIndex) === MARK ? characterEnd(text, EMOJI.lastIndex) : EMOJI.lastIndex;
    this.sink.add(text, start, this.offset, this.position++, 1, false);
  }
}
