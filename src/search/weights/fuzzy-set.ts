import { type Automaton, acceptsText } from '../../base/automaton.js';
import { compareUtf8 } from '../../base/utf8.js';
import type { MatchingTerms } from '../../codec/matching-terms.js';
import { levenshteinAutomaton } from '../../query/automata/levenshtein.js';
import type { FuzzyQuery } from '../../query/query.js';
import type { Expansion, RankedTermSet } from './expansion.js';
import type { TermSet } from './term-set.js';

export function automatonSet(name: string, automaton: Automaton): TermSet {
  return {
    name,
    walk: (dictionary) => dictionary.matching(automaton),
    has: (term) => acceptsText(automaton, term),
  };
}

export function fuzzySet(
  value: string,
  { maxEdits = 2, prefixLength = 0, transpositions = true }: Partial<FuzzyQuery>,
): RankedTermSet {
  const automaton = levenshteinAutomaton(value, { maxEdits, prefixLength, transpositions });
  return {
    ...automatonSet(`fuzzy ${JSON.stringify([value, maxEdits, prefixLength, transpositions])}`, automaton),
    distance: (terms) => automaton.distance((terms as MatchingTerms).state),
  };
}

/** As in Lucene: 1 for the word itself, and less for each edit, the more so in a short word. */
function closenessTo(word: string, { text, distance }: Expansion): number {
  return distance === 0 ? 1 : 1 - distance / Math.min([...word].length, [...text].length);
}

/** The `limit` nearest of `terms`, with their closeness. */
export function nearestTo(word: string, terms: readonly Expansion[], limit: number) {
  return terms
    .map((term) => ({ term, closeness: closenessTo(word, term) }))
    .sort((a, b) => b.closeness - a.closeness || compareUtf8(a.term.text, b.term.text))
    .slice(0, limit);
}
