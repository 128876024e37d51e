import { QueryError, quote } from '../base/errors.js';
import { type Limits, limitError } from '../base/limits.js';

/** One piece of a regular expression: a class, a string, an interval, a count, an escape, or a character. */
const PIECE = /\[\^?(?:\\.|[^\\])(?:\\.|[^\\\]])*\]|"[^"]*"|<\d+-\d+>|\{\d+(?:,\d*)?\}|\\?./gsu;

/**
 * Splits a pattern in Lucene's syntax into its pieces, and checks that they are in order. This is apart from building
 * the automaton so that the query parser can tell a pattern from other text without loading that.
 */
export function regexpPieces(pattern: string, limits: Limits): string[] {
  const pieces: string[] = [];
  const refuse = (problem: string) =>
    new QueryError(`The regular expression ${quote(pattern)} ${problem}. A backslash makes a character literal.`);
  let depth = 0;
  let operators = 0;
  let needsOperand = true;
  for (const [piece] of pattern.matchAll(PIECE)) {
    const i = pieces.push(piece) - 1;
    // As in Lucene, an operator that has nothing to act on is a literal character.
    const isLiteral = needsOperand && /^[)|&?*+{]/.test(piece) && !(piece === ')' && pieces[i - 1] === '(');
    if (isLiteral) pieces[i] = `"${piece}"`;
    else if (/^["[<{\\]$/.test(piece)) throw refuse(`has an unfinished ${piece}`);
    else if (piece === '(') depth++;
    else if (piece === ')' && --depth < 0) throw refuse('has a ) too many');
    else if (piece[0] === '[') classRanges(piece, refuse);
    operators = /^[~?*+{]/.test(pieces[i]) ? operators + 1 : 0;
    if (depth + operators > limits.queryDepth) throw limitError(limits, 'queryDepth', 'A pattern is nested too deeply');
    needsOperand = /^[(|&~]/.test(pieces[i]);
  }
  if (depth > 0) throw refuse('lacks a )');
  if (needsOperand && pattern !== '') throw refuse('ends too soon');
  return pieces;
}

/** The members of a class such as `[^a-z\d]`: ranges of code points, both ends included, and escapes such as `\d`. */
export function classRanges(piece: string, refuse?: (problem: string) => Error): ([number, number] | string)[] {
  const members = piece.slice(piece[1] === '^' && piece.length > 3 ? 2 : 1, -1);
  return Array.from(members.matchAll(/(\\[dswDSW])|\\?(.)(?:-\\?(.))?/gsu), ([range, named, from, to = from]) => {
    if (named) return named;
    const ends = [from, to].map((end) => end.codePointAt(0)) as [number, number];
    if (refuse && ends[0] > ends[1]) throw refuse(`has a range that runs backwards, ${quote(range)}`);
    return ends;
  });
}
