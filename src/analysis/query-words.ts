import type { QueryTerm, QueryWord } from './analyzer.js';
import type { Token } from './token.js';

/** Gathers the tokens of query text into words. Tokens are of one word if they share text or positions. */
export function toQueryWords(tokens: Iterable<Token>): QueryWord[] {
  const groups: { tokens: Token[]; start: number; end: number; endPosition: number }[] = [];
  for (const token of tokens) {
    let group = groups.at(-1);
    const touches = token.gram !== undefined && token.gram === group?.tokens[0].gram && token.start === group.end;
    if (!group || (token.start >= group.end && token.position >= group.endPosition && !touches)) {
      group = { tokens: [], start: token.start, end: 0, endPosition: 0 };
      groups.push(group);
    }
    group.tokens.push(token);
    group.start = Math.min(group.start, token.start);
    group.end = Math.max(group.end, token.end);
    group.endPosition = Math.max(group.endPosition, token.position + (token.span ?? 1));
  }
  return groups.map(({ tokens, start, end, endPosition }) => toWord(tokens, start, end, endPosition));
}

function toWord(tokens: Token[], start: number, end: number, endPosition: number): QueryWord {
  const [{ position, gram }] = tokens;
  const parts: QueryTerm[] = [];
  const wholes: QueryTerm[] = [];
  const variants: QueryTerm[] = [];
  // The first of the shortest tokens at each position is its part. Of wholes, that which keeps most text is most exact.
  const isWhole = (token: Token): boolean =>
    token.position === position && position + (token.span ?? 1) === endPosition;
  const others: Token[] = [];
  for (const token of tokens.sort((a, b) => a.position - b.position || (a.span ?? 1) - (b.span ?? 1))) {
    if (token.position === parts.at(-1)?.position) others.push(token);
    else parts.push(toTerm(token));
  }
  for (const token of others.sort((a, b) => b.end - b.start - (a.end - a.start))) {
    (isWhole(token) ? wholes : variants).push(toTerm(token));
  }
  const kind = parts.length === 1 ? 'word' : (gram ?? 'compound');
  return { kind, start, end, parts, wholes, variants, minimumParts: kind === 'run' ? enoughOf(parts) : parts.length };
}

function toTerm({ term, surface, position, span = 1, stop = false }: Token): QueryTerm {
  return surface === undefined ? { term, position, span, stop } : { term, surface, position, span, stop };
}

/**
 * A run may be several words, and a document that has them apart lacks the bigrams across their boundaries. That is
 * up to every second one where words are two characters long, as in Chinese, and fewer in an alphabet such as Thai.
 */
function enoughOf(bigrams: QueryTerm[]): number {
  const isAlphabet = bigrams[0].term < '\u2e80';
  return isAlphabet ? Math.ceil(bigrams.length * 0.75) : (bigrams.length >> 1) + 1;
}
