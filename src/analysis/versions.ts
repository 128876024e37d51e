import type { Analyzer, QueryTerm, QueryWord } from './analyzer.js';
import type { Language } from './language.js';

/**
 * For the analyzers that the first release had. Version 2 gives the same tokens as version 1, and adds notes, so one
 * tokenizer serves both. What else a language did differently then is in its own `previous`.
 */
export const SECOND_VERSION = {
  version: 2,
  notes: true,
  previous: { version: 1, notes: false },
} as const satisfies Partial<Language>;

/** That version of an analyzer, if it is this one or an earlier one that is kept. */
export function versionOf(analyzer: Analyzer | undefined, version: number): Analyzer | undefined {
  if (!analyzer || analyzer.version === version) return analyzer;
  // One that was copied from another, and then changed, has that one's past and not its own.
  return analyzer.previous?.name === analyzer.name ? versionOf(analyzer.previous, version) : undefined;
}

/** For searching indexes of several versions as one: a query's words also have the terms that earlier versions give. */
export function acrossVersions(analyzer: Analyzer): Analyzer {
  if (!analyzer.previous) return analyzer;
  const earlier = acrossVersions(analyzer.previous);
  return {
    ...analyzer,
    queryWords(text, maxTokenLength) {
      const earlierWords = new Map(earlier.queryWords(text, maxTokenLength).map((word) => [word.start, word]));
      return analyzer.queryWords(text, maxTokenLength).map((word) => withTermsOf(earlierWords.get(word.start), word));
    },
  };
}

function withTermsOf(earlier: QueryWord | undefined, word: QueryWord): QueryWord {
  if (!earlier) return word;
  const { parts, wholes, variants = [] } = word;
  const notIn = (known: QueryTerm[]) => (other: QueryTerm) => !known.some(({ term }) => term === other.term);
  const earlierWholes = earlier.parts.length === 1 ? [...earlier.parts, ...earlier.wholes] : earlier.wholes;
  return {
    ...word,
    wholes: [...wholes, ...earlierWholes.filter(notIn([...parts, ...wholes]))],
    variants: [...variants, ...earlier.parts.filter(notIn(parts))],
  };
}
