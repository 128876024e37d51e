import { ArgumentError, quote } from '../base/errors.js';
import { checkFunction } from '../base/options.js';
import { fold } from './fold.js';
import type { TokenFilter } from './token.js';

/** Replaces each term with `map(term)`, and treats prefixes, patterns and range bounds alike. */
export function mapFilter(map: (term: string) => string): TokenFilter {
  checkFunction(map, 'The argument of mapFilter');
  const filter: TokenFilter = function* (tokens) {
    for (const token of tokens) yield { ...token, term: map(token.term) };
  };
  filter.normalize = map;
  return filter;
}

/** Folds case, optional accents and compatibility forms, as `standard` does. */
export const foldFilter: TokenFilter = mapFilter(fold);

/** Folds case alone, so that accents count. */
export const lowercaseFilter: TokenFilter = /* @__PURE__ */ mapFilter((term) => term.toLowerCase().normalize('NFC'));

/** Replaces each term with its stem. The term is kept as the token's surface form, which prefixes are matched against. */
export function stemFilter(stem: (term: string) => string): TokenFilter {
  checkFunction(stem, 'The argument of stemFilter');
  const filter: TokenFilter = function* (tokens) {
    for (const token of tokens) {
      yield { ...token, term: stem(token.term) || token.term, surface: token.surface ?? token.term };
    }
  };
  filter.stems = true;
  return filter;
}

/** Marks `words` as stop words. They are indexed like any other, and discounted in free-text queries. */
export function stopFilter(words: readonly string[]): TokenFilter {
  if (!Array.isArray(words)) throw new ArgumentError(`stopFilter takes an array of words, not ${quote(words)}.`);
  const stopWords = new Set(words);
  return function* (tokens) {
    for (const token of tokens) yield stopWords.has(token.surface ?? token.term) ? { ...token, stop: true } : token;
  };
}
