import { characterEnd, DIGIT, kindAt, LETTER, LOWER, MARK, UPPER } from './characters.js';

// What stands between two parts, as bits that rise from the tightest bond to the loosest.
/** `camel|Case`, `1,|000`, or a zero-width space. */
const CASE = 1;
/** `3.|14`, `12:|30`. Digits on either side of one are never joined: 3.14 is not 314. */
const DECIMAL = 2;
/** `utf|8`, `O'|Brien`. */
const ADJACENT = 4;
const UNDERSCORE = 8;
const HYPHEN = 16;
const DOT = 32;
/** The punctuation of paths, addresses and namespaces. */
const PATH = 64;
const EDGE = 128;

/** A compound takes in no further words once it has this many parts. */
const MAX_PARTS = 64;
/** With more changes than this between letters and digits, a word is a code or a hash, and its parts mean nothing. */
const MAX_DIGIT_CHANGES = 3;

const JOINER = /_{0,4}(?::\/\/|::|[-./\\@:&·'])_{0,4}|_{1,4}|(?<=\d),(?=\d{3}(?!\d))/y;
/** The articles and pronouns that French, Italian and Catalan elide. */
const ELISION = /(?:[cdjlmnst]|(?:jus|lors|puis|quoi)?qu|un|(?:a|co|d[ae]|ne|que|su)ll|quest)'(?!s\b)/iy;
/** Ends a word without being needed to find it: `Marta's`, `Notepad++`, `__proto__`. */
const SUFFIX = /'s|\+\+?|_{1,4}/iy;
/** Starts a word in the same way: `.NET`, `#hashtag`, `@name`, `$variable`, `__proto__`. Matches at the word. */
const SIGIL = /(?<=(?<![\p{L}\p{N}\p{M}\p{Pe}.#@$_+"'])([.#@$]|_{1,4}))\D/uy;
/** Makes a name of a single letter: `C++`, `F#`. */
const NAME_ENDING = /\+\+|#(?!#)/y;
const NEGATION = /(?<=n)'t/iy;

/** Takes the token at `text[start .. end)`. If `joined`, its term leaves out the punctuation between its parts. */
export interface TokenSink {
  add(text: string, start: number, end: number, position: number, span: number, joined: boolean): void;
}

/** Reads a word with all that is attached to it, and gives its parts and the groups of them that people look for. */
export class Compound {
  /** The number of parts, and so of positions taken. */
  count = 0;
  /** Where the compound starts and ends with its sigil, elision and suffix. */
  private start = 0;
  end = 0;
  private readonly starts: number[] = [];
  private readonly ends: number[] = [];
  /** `bonds[i]` stands before part `i`. */
  private readonly bonds: number[] = [];

  /** Reads the compound whose first letter or digit is at `from`. Its sigil may reach back as far as `floor`. */
  read(text: string, from: number, floor: number, maxTokenLength: number): void {
    this.count = 0;
    this.start = Math.max(floor, sigilStart(text, from));
    let start = matchEnd(ELISION, text, from);
    if (kindAt(text, start) > DIGIT) start = from;
    for (let bond = EDGE; ; ) {
      const end = this.readWord(text, start, bond, maxTokenLength);
      this.end = end;
      if (end === text.length || text[end] === ' ') break;
      this.end = endingEnd(SUFFIX, text, end);
      // A possessive ends the compound, so that `bird's-eye` has the positions of `bird's eye`.
      const isPossessive = this.end > end && text[end] === "'";
      start = isPossessive || this.count >= MAX_PARTS ? end : matchEnd(JOINER, text, end);
      const isAdjacent = start === end && this.count < MAX_PARTS && kindAt(text, end) === DIGIT;
      if ((start === end && !isAdjacent) || kindAt(text, start) > DIGIT) break;
      bond = bondBetween(text, end, start);
    }
    this.bonds[this.count] = EDGE;
  }

  /** Gives each part, followed by the groups that start with it, from the shortest to the longest. */
  emit(text: string, position: number, sink: TokenSink): void {
    const { count, starts, ends, bonds } = this;
    for (let first = 0; first < count; first++) {
      let inside = 0;
      for (let last = first; encloses(bonds[first], inside); inside |= bonds[++last]) {
        if (!encloses(bonds[last + 1], inside)) continue;
        const span = last - first + 1;
        sink.add(text, starts[first], ends[last], position + first, span, false);
        if (inside >= UNDERSCORE && !(inside & DECIMAL)) {
          sink.add(text, starts[first], ends[last], position + first, span, true);
        }
      }
      // An ending such as those of `ASP.NET` and `main.ts` is also found with its dot.
      if (bonds[first] === DOT && bonds[first + 1] > DOT) {
        sink.add(text, starts[first] - 1, ends[first], position + first, 1, false);
      }
      if (first === 0 && (this.start < starts[0] || this.end > ends[count - 1])) {
        sink.add(text, this.start, this.end, position, count, false);
      }
    }
  }

  /** Adds the parts of the unbroken letters and digits at `start`, and returns their end. */
  private readWord(text: string, start: number, bond: number, maxTokenLength: number): number {
    const first = this.count;
    this.addPart(start, bond);
    let previous = kindAt(text, start);
    let end = characterEnd(text, start);
    let length = 1;
    let digitChanges = 0;
    for (let kind = kindAt(text, end); kind <= DIGIT; kind = kindAt(text, end)) {
      const next = characterEnd(text, end);
      const changesDigits = (kind === DIGIT) !== (previous === DIGIT);
      if (changesDigits) digitChanges++;
      if (++length > maxTokenLength || digitChanges > MAX_DIGIT_CHANGES) this.count = first + 1;
      else if (changesDigits) this.split(end, ADJACENT);
      else if (startsHump(text, previous, kind, next) || followsBreak(text, end)) this.split(end, CASE);
      previous = kind;
      end = next;
    }
    if (length === 1 && previous < LETTER) end = nameEnd(text, end);
    if (end < text.length && text[end] === "'") end = endingEnd(NEGATION, text, end);
    this.ends[this.count - 1] = end;
    return end;
  }

  private split(at: number, bond: number): void {
    this.ends[this.count - 1] = at;
    this.addPart(at, bond);
  }

  private addPart(start: number, bond: number): void {
    this.starts[this.count] = start;
    this.bonds[this.count++] = bond;
  }
}

/**
 * Whether parts held by the bonds `inside` form a group where `bond` is next to them. Dots and hyphens each give way to
 * the other, for `Node.js-based` holds `node.js` as much as `read-me.txt` holds `read-me`.
 */
function encloses(bond: number, inside: number): boolean {
  return bond > inside || (bond === HYPHEN && inside < PATH && !(inside & HYPHEN));
}

function bondBetween(text: string, end: number, start: number): number {
  if (start === end) return ADJACENT;
  const joiner = text[end];
  if (start - end > 1) return joiner === '_' && text[end + 1] === '_' && text[start - 1] === '_' ? UNDERSCORE : PATH;
  if (joiner === ',') return CASE;
  if (joiner === "'") return ADJACENT;
  if (joiner === '_') return UNDERSCORE;
  if (joiner === '-' || joiner === '&' || joiner === '·') return HYPHEN;
  if (kindAt(text, end - 1) === DIGIT && kindAt(text, start) === DIGIT) return DECIMAL;
  return joiner === '.' ? DOT : PATH;
}

/** Whether a character of `kind`, which ends at `next`, starts a part as in `camel|Case` or `XML|Http`. */
function startsHump(text: string, previous: number, kind: number, next: number): boolean {
  if (kind !== UPPER) return false;
  if (previous !== UPPER) return previous === LOWER;
  if (kindAt(text, next) !== LOWER) return false;
  // `URLs` and `IPv6` are not `UR|Ls` and `I|Pv6`.
  const after = kindAt(text, next + 1);
  return (text[next] !== 's' && text[next] !== 'v') || after === LOWER || after === MARK;
}

/** Where the name that a single letter starts ends. A digit may follow it, as in `C++17`, but not a letter. */
function nameEnd(text: string, letterEnd: number): number {
  const end = matchEnd(NAME_ENDING, text, letterEnd);
  return kindAt(text, end) < DIGIT ? letterEnd : end;
}

/** People type a zero-width space or non-joiner as a space, or leave it out. */
function followsBreak(text: string, index: number): boolean {
  const unit = text.charCodeAt(index - 1);
  return unit === 0x200b || unit === 0x200c;
}

function sigilStart(text: string, wordStart: number): number {
  if (wordStart === 0 || !'.#@$_'.includes(text[wordStart - 1])) return wordStart;
  SIGIL.lastIndex = wordStart;
  return wordStart - (SIGIL.exec(text)?.[1].length ?? 0);
}

/** Where a match of the sticky `pattern` at `index` ends; `index` if there is none. */
function matchEnd(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(text) ? pattern.lastIndex : index;
}

/** As `matchEnd`, for a match that no letter or digit follows. */
function endingEnd(pattern: RegExp, text: string, index: number): number {
  const end = matchEnd(pattern, text, index);
  return end > index && kindAt(text, end) > DIGIT ? end : index;
}
