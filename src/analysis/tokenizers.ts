import { ArgumentError, quote } from '../base/errors.js';
import { isLongerThan, kindAt, UNSPACED } from './characters.js';
import type { TokenSink } from './compound.js';
import { Scanner } from './scanner.js';
import { writtenForm } from './term-writer.js';
import type { Token, Tokenizer } from './token.js';

/**
 * Words, compounds with their parts, emoji, and the characters and bigrams of unspaced scripts. Terms keep their case
 * and accents, and lose their apostrophes.
 */
export const standardTokenizer: Tokenizer = function* (text, { forQuery, maxTokenLength }) {
  const found: Token[] = [];
  const add: TokenSink['add'] = (source, start, end, position, span, joined) => {
    if (isLongerThan(maxTokenLength, source, start, end)) return;
    const gram = kindAt(source, start) === UNSPACED ? 'run' : undefined;
    found.push({ term: writtenForm(source, start, end, joined), start, end, position, span, gram });
  };
  const scanner = new Scanner(text, { add }, maxTokenLength, forQuery);
  while (scanner.next()) yield* found.splice(0);
};

/** Each match of `pattern` is a token. */
export function patternTokenizer(pattern: RegExp): Tokenizer {
  if (!(pattern instanceof RegExp)) throw new ArgumentError(`patternTokenizer takes a RegExp, not ${quote(pattern)}.`);
  const everyMatch = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`);
  return function* (text) {
    let position = 0;
    for (const { 0: term, index: start } of text.matchAll(everyMatch)) {
      if (term !== '') yield { term, start, end: start + term.length, position: position++ };
    }
  };
}

/** What stands between white space and control characters, unchanged. */
export const whitespaceTokenizer: Tokenizer = patternTokenizer(/[^\s\0- \x85]+/);

/** The whole text, unchanged. */
export const keywordTokenizer: Tokenizer = (text) => [{ term: text, start: 0, end: text.length, position: 0 }];
