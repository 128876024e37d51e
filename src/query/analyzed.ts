import type { QueryWord } from '../analysis/analyzer.js';
import type { Field } from '../schema/field.js';
import type { PhraseTerm, Query } from './query.js';

/** The words of `text`, in order, as `field` would index them. One term is a term query, and none matches nothing. */
export function phraseQuery(field: Field, text: string, slop = 0): Query {
  return phraseOfWords(field, field.analyzer.queryWords(text), slop);
}

export function phraseOfWords({ name: field }: Field, words: readonly QueryWord[], slop = 0): Query {
  if (words.length === 0) return { type: 'matchNone' };
  const origin = words[0].parts[0].position;
  const terms = words
    // A word of one part always has that part in the index, so its other spellings would add nothing.
    .flatMap(({ parts, wholes, variants = [] }) => (parts.length === 1 ? parts : [...parts, ...wholes, ...variants]))
    .map(({ term, position, span }): PhraseTerm => ({ term, position: position - origin, span }))
    .sort((a, b) => a.position - b.position);
  return terms.length === 1 ? { type: 'term', field, value: terms[0].term } : { type: 'phrase', field, terms, slop };
}
