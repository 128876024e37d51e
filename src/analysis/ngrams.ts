import { ArgumentError, quote } from '../base/errors.js';
import { characterEnd, isLongerThan } from './characters.js';
import { fold } from './fold.js';
import type { Token, TokenFilter, Tokenizer } from './token.js';
import { whitespaceTokenizer } from './tokenizers.js';

/** The shortest and longest gram, in characters. */
export interface GramSizes {
  min?: number;
  max?: number;
}

type Piece = Pick<Token, 'term' | 'start' | 'end'>;

/**
 * For substring search: every run of `min` (1) to `max` (3) folded characters between white space, at the position of
 * its first character. A query takes only its longest grams, which must all match in order.
 */
export function ngramTokenizer({ min = 1, max = Math.max(min, 3) }: GramSizes = {}): Tokenizer {
  checkSizes(min, max);
  const tokenizer: Tokenizer = function* (text, context) {
    let position = 0;
    for (const word of whitespaceTokenizer(text, context)) {
      const pieces = foldedCharacters(word, context.maxTokenLength);
      const window: Piece[] = [];
      for (let isFirst = true; ; isFirst = false) {
        while (window.length < max) {
          const { value: piece } = pieces.next();
          if (!piece) break;
          window.push(piece);
        }
        if (window.length === 0) break;
        // A word that is shorter than any gram is indexed whole.
        const shortest = context.forQuery ? max : min;
        let term = '';
        for (let size = 1; size <= window.length; size++) {
          term += window[size - 1].term;
          if (size >= shortest || (isFirst && size === window.length)) {
            yield { term, start: window[0].start, end: window[size - 1].end, position, gram: 'substring' };
          }
        }
        window.shift();
        position++;
      }
    }
  };
  tokenizer.normalize = fold;
  return tokenizer;
}

/**
 * For search as you type: indexes each term's first `min` (1) to `max` (20) characters, or all of a shorter term. A
 * query's terms are only cut to `max`.
 */
export function edgeNgramFilter({ min = 1, max = Math.max(min, 20) }: GramSizes = {}): TokenFilter {
  checkSizes(min, max);
  return function* (tokens, { forQuery }) {
    for (const token of tokens) {
      const characters = [...token.term.slice(0, 2 * max)].slice(0, max);
      const shortest = forQuery ? characters.length : Math.min(min, characters.length);
      for (let size = characters.length; size >= shortest; size--) {
        yield { ...token, term: characters.slice(0, size).join('') };
      }
    }
  };
}

/** The code points of a word once folded, each with the range of the character that it came from. */
function* foldedCharacters({ term: word, start: offset }: Token, maxLength: number): Generator<Piece, void> {
  for (let start = 0, end = 0; start < word.length; start = end) {
    end = characterEnd(word, start);
    if (isLongerThan(maxLength, word, start, end)) continue;
    for (const term of fold(word.slice(start, end))) yield { term, start: offset + start, end: offset + end };
  }
}

function checkSizes(min: number, max: number): void {
  if (Number.isInteger(min) && Number.isInteger(max) && min >= 1 && min <= max) return;
  throw new ArgumentError(`Gram sizes must be integers with 1 <= min <= max, not ${quote(min)} and ${quote(max)}.`);
}
