import { limitError } from '../../base/limits.js';
import { classRanges, regexpPieces } from '../regexp-syntax.js';
import type { Expression, Expressions } from './expressions.js';

const NAMED_CLASSES: Record<string, string> = { d: '[0-9]', s: '[ \t\n\r]', w: '[a-zA-Z_0-9]' };
const REPEATS: Record<string, number[]> = { '?': [0, 1], '*': [0, Infinity], '+': [1, Infinity] };
const ZERO = 48;

/**
 * The whole terms that a pattern in Lucene's syntax matches. From the loosest bond to the tightest:
 * `a|b`, `a&b`, `ab`, `a? a* a+ a{n,m}`, `~a`, and then `[a-z] . # @ "text" (a) <1-20> \d`.
 */
export function regexpExpression(expressions: Expressions, pattern: string): Expression {
  const pieces = regexpPieces(pattern, expressions.limits);
  let at = 0;

  function separated(separator: string, kind: 'or' | 'and', read: () => Expression): Expression {
    const parts = [read()];
    while (pieces[at] === separator) {
      at++;
      parts.push(read());
    }
    return expressions.combine(kind, parts);
  }

  const union = (): Expression => separated('|', 'or', () => separated('&', 'and', sequence));

  function sequence(): Expression {
    const parts: Expression[] = [];
    while (at < pieces.length && !/^[)|&]/.test(pieces[at])) {
      let part = operand();
      for (; /^[?*+{]/.test(pieces[at] ?? ''); at++) {
        const [least, most = least] = REPEATS[pieces[at]] ?? counts(pieces[at]);
        part = expressions.repeat(part, least, most);
      }
      parts.push(part);
    }
    return expressions.sequence(parts);
  }

  function operand(): Expression {
    const piece = pieces[at++];
    if (piece === '~') return expressions.not(operand());
    if (piece !== '(') return simple(expressions, piece);
    const inner = union();
    at++;
    return inner;
  }

  return union();
}

/** The numbers in `{2}`, `{2,}` or `{2,5}`. */
function counts(piece: string): number[] {
  return piece
    .slice(1, -1)
    .split(',')
    .map((count) => (count === '' ? Infinity : +count));
}

function simple(expressions: Expressions, piece: string): Expression {
  switch (piece[0]) {
    case '.':
      return expressions.anyCharacter;
    case '#':
      return expressions.nothing;
    case '@':
      return expressions.anyString;
    case '"':
      return expressions.sequence(Array.from(piece.slice(1, -1), (character) => expressions.character(character)));
    case '<':
      return interval(expressions, piece);
    case '[': {
      const members = classRanges(piece).map((member) =>
        typeof member === 'string' ? simple(expressions, member) : expressions.set([member[0], member[1] + 1]),
      );
      const any = expressions.combine('or', members);
      return piece[1] === '^' ? expressions.combine('and', [expressions.anyCharacter, expressions.not(any)]) : any;
    }
    case '\\': {
      const named = /[dsw]/i.test(piece) && NAMED_CLASSES[piece[1].toLowerCase()];
      if (!named) return expressions.character(piece.slice(1));
      return simple(expressions, piece[1] < 'a' ? named.replace('[', '[^') : named);
    }
    default:
      return expressions.character(piece);
  }
}

/** `<1-20>`. Bounds of one width match numbers of that width; others match with any leading zeros. */
function interval(expressions: Expressions, piece: string): Expression {
  const { limits } = expressions;
  const bounds = piece.slice(1, -1).split('-');
  const width = Math.max(bounds[0].length, bounds[1].length);
  if (width > limits.queryDepth) throw limitError(limits, 'queryDepth', 'An interval has too many digits');
  const [low, high] = bounds.map((bound) => bound.padStart(width, '0')).sort();
  if (bounds[0].length === bounds[1].length) return digitsBetween(expressions, low, high);
  const widths: Expression[] = [];
  for (let dropped = 0; dropped < width && +low.slice(0, dropped) === 0; dropped++) {
    const top = +high.slice(0, dropped) === 0 ? high.slice(dropped) : '9'.repeat(width - dropped);
    widths.push(digitsBetween(expressions, low.slice(dropped), top));
  }
  const zeros = expressions.repeat(expressions.character('0'), 0, Infinity);
  return expressions.sequence([zeros, expressions.combine('or', widths)]);
}

/** Strings of digits from `low` to `high`, which are of one length. */
function digitsBetween(expressions: Expressions, low: string, high: string): Expression {
  if (/^0*$/.test(low) && /^9*$/.test(high)) {
    return expressions.repeat(expressions.set([ZERO, ZERO + 10]), low.length, low.length);
  }
  const choices: Expression[] = [];
  for (let digit = +low[0]; digit <= +high[0]; digit++) {
    const from = digit === +low[0] ? low.slice(1) : '0'.repeat(low.length - 1);
    const to = digit === +high[0] ? high.slice(1) : '9'.repeat(low.length - 1);
    choices.push(expressions.sequence([expressions.character(`${digit}`), digitsBetween(expressions, from, to)]));
  }
  return expressions.combine('or', choices);
}
