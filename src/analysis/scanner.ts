import { characterEnd, DIGIT, kindAt, MARK, SYMBOL, UNSPACED } from './characters.js';
import { Compound, type TokenSink } from './compound.js';
import { straighten } from './fold.js';

/** ASCII punctuation that can attach to a word. Next to anything else, a word stands alone. */
const ATTACHES = new Uint8Array(128);
for (const character of "#$&'+-./:@\\_") ATTACHES[character.charCodeAt(0)] = 1;

/** One emoji: a flag's two letters, or pictures with their skin tones, held together by zero-width joiners. */
const EMOJI = /\p{RI}{2}|.(?:[\ufe0f\p{EMod}]|\u200d[\u2190-\u2bff\u{1f000}-\u{1faff}]){0,16}/uy;

/** Finds the tokens of a text, a word at a time, and gives their ranges to a sink. It decides nothing about terms. */
export class Scanner {
  private readonly text: string;
  private readonly compound = new Compound();
  /** The end of the last token read. */
  private offset = 0;
  private position = 0;
  /** Where the last token started, if it was a character of an unspaced script; otherwise -1. */
  private unspacedStart = -1;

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
      const unit = text.charCodeAt(at);
      if (unit < 0x80) {
        if (isAsciiLower(unit | 0x20)) this.readAsciiWord(at);
        else if (unit >= 0x30 && unit <= 0x39) this.readCompound(at);
        else continue;
        return true;
      }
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

  /** The fast path, for most words of most texts: a letter, then small letters, with nothing attached. */
  private readAsciiWord(start: number): void {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && isAsciiLower(text.charCodeAt(end))) end++;
    if (startsPlainly(text, start) && endsPlainly(text, end)) this.add(start, end);
    else this.readCompound(start);
  }

  private readCompound(start: number): void {
    const { compound, text } = this;
    compound.read(text, start, this.offset, this.maxTokenLength);
    compound.emit(text, this.position, this.sink);
    this.position += compound.count;
    this.offset = compound.end;
    this.unspacedStart = -1;
  }

  private readUnspaced(start: number): void {
    const { text, sink } = this;
    const end = characterEnd(text, start);
    const continuesRun = this.unspacedStart >= 0 && this.offset === start;
    if (continuesRun) sink.add(text, this.unspacedStart, end, this.position - 1, 1, false);
    const isImplied = this.forQuery && (continuesRun || kindAt(text, end) === UNSPACED);
    if (!isImplied) sink.add(text, start, end, this.position, 1, false);
    this.position++;
    this.offset = end;
    this.unspacedStart = start;
  }

  private readSymbol(start: number): void {
    const { text } = this;
    EMOJI.lastIndex = start;
    EMOJI.test(text);
    const end = EMOJI.lastIndex;
    this.add(start, kindAt(text, end) === MARK ? characterEnd(text, end) : end);
  }

  private add(start: number, end: number): void {
    this.sink.add(this.text, start, end, this.position++, 1, false);
    this.offset = end;
    this.unspacedStart = -1;
  }
}

function isAsciiLower(unit: number): boolean {
  return unit >= 0x61 && unit <= 0x7a;
}

function startsPlainly(text: string, start: number): boolean {
  const before = start > 0 ? text.charCodeAt(start - 1) : 0;
  return before >= 0x80 || ATTACHES[before] === 0;
}

function endsPlainly(text: string, end: number): boolean {
  if (end === text.length) return true;
  const unit = text.charCodeAt(end);
  if (unit <= 0x20) return true;
  if (unit >= 0x80) return false;
  // A full stop before a space or a bracket is only the end of a sentence.
  if (unit === 0x2e) return kindAt(text, end + 1) > DIGIT && text[end + 1] !== '_';
  return ATTACHES[unit] === 0 && kindAt(text, end) > DIGIT;
}
