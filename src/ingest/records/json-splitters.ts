import { InputError } from '../input-error.js';

/** The text of one JSON value, and the line that it starts on. */
export interface Piece {
  text: string;
  line: number;
}

/** Cuts text that arrives in chunks into values, so that each is parsed alone and a bad one spoils no other. */
export interface Splitter {
  /** The value that is not yet complete. */
  readonly pending: Readonly<Piece>;
  /** Whether values have come as the items of an array. */
  readonly hadArray: boolean;
  push(chunk: string): Piece[];
  end(): Piece[];
}

/** Whether a trimmed line is blank, a comment or a code fence. */
export function isRemark(line: string): boolean {
  return /^(?:$|\/\/|#|```)/.test(line);
}

/** One value on each line. */
export class LineSplitter implements Splitter {
  pending: Piece = { text: '', line: 1 };
  readonly hadArray = false;

  push(chunk: string): Piece[] {
    const pieces: Piece[] = [];
    let start = 0;
    for (let end = chunk.indexOf('\n'); end >= 0; end = chunk.indexOf('\n', start)) {
      const { text, line } = this.pending;
      const trimmed = (text + chunk.slice(start, end)).trim();
      if (!isRemark(trimmed)) pieces.push({ text: trimmed.endsWith(',') ? trimmed.slice(0, -1) : trimmed, line });
      this.pending = { text: '', line: line + 1 };
      start = end + 1;
    }
    this.pending.text += chunk.slice(start);
    return pieces;
  }

  end(): Piece[] {
    return this.push('\n');
  }
}

const TOKEN = /[^\s,]|\n/g;
const STRUCTURE = /["{}[\]\n]/g;
const IN_STRING = /["\\\n]/g;
const SCALAR_END = /[,\]\n]/g;
const LINE_END = /\n/g;

/** The items of an array, or values that follow one another, on any number of lines. */
export class ValueSplitter implements Splitter {
  pending: Piece = { text: '', line: 1 };
  hadArray = false;
  /** What matters next; it is also the state. */
  private wanted = TOKEN;
  private line = 1;
  private depth = 0;
  private inArray = false;
  /** 1 if the last chunk ended in a backslash. */
  private skip = 0;

  constructor(private readonly file: string) {}

  push(chunk: string): Piece[] {
    const pieces: Piece[] = [];
    let start = 0;
    let at = this.skip;
    const finish = (end: number) => {
      pieces.push({ text: this.pending.text + chunk.slice(start, end), line: this.pending.line });
      this.pending.text = '';
      this.wanted = TOKEN;
    };
    for (;;) {
      const { wanted } = this;
      wanted.lastIndex = at;
      if (!wanted.test(chunk)) break;
      at = wanted.lastIndex;
      const found = chunk[at - 1];
      if (wanted === SCALAR_END) {
        finish(--at);
      } else if (found === '\n') {
        if (wanted === IN_STRING) throw this.failure(this.line, 'A string is not closed on its line.');
        if (wanted === LINE_END) this.wanted = TOKEN;
        this.line++;
      } else if (wanted === TOKEN) {
        start = at - 1;
        this.begin(found);
      } else if (found === '\\') {
        at++;
      } else {
        if (found === '"') this.wanted = wanted === IN_STRING ? STRUCTURE : IN_STRING;
        else this.depth += found === '{' || found === '[' ? 1 : -1;
        if (this.depth === 0) finish(at);
      }
    }
    this.skip = Math.max(at - chunk.length, 0);
    if (this.wanted !== TOKEN && this.wanted !== LINE_END) this.pending.text += chunk.slice(start);
    return pieces;
  }

  end(): Piece[] {
    if (this.depth > 0) throw this.failure(this.pending.line, 'The file ends inside this record. Is it cut off?');
    if (this.inArray) throw this.failure(this.line, 'The file ends before the array\'s "]". Is it cut off?');
    return this.push('\n');
  }

  private begin(first: string): void {
    this.pending.line = this.line;
    if (first === (this.inArray ? ']' : '[')) {
      this.inArray = !this.inArray;
      this.hadArray = true;
    } else if (first === '{' || first === '[') {
      this.depth = 1;
      this.wanted = STRUCTURE;
    } else {
      // A comment or a code fence takes the rest of its line. Anything else is no record, and is refused when parsed.
      this.wanted = '/#`'.includes(first) ? LINE_END : SCALAR_END;
    }
  }

  /** Past one of these there is no telling where the next record starts. */
  private failure(line: number, problem: string): InputError {
    return new InputError('BAD_INPUT', { file: this.file, line }, problem);
  }
}
