import type { QueryWord } from '../analysis/analyzer.js';
import type { Field } from '../schema/field.js';
import type { PhraseTerm, Query } from './query.js';

/** The words of `text`, in order, as `field` would index them. One term is a term query, and none matches nothing. */
export function phraseQuery(field: Field, text: string, slop = 0): Query {
  return phraseOfWords(field, field.analyzer.queryWords(text), slop);
}

/** The same words, with each part also in the other scripts that the field's analyzer knows. */
export function inAnyScript({ analyzer }: Field, words: readonly QueryWord[]): QueryWord[] {
  return words.map((word) => {
    const others = word.parts.flatMap(
      (part) => analyzer.leeway?.equivalents(part.term).map((term) => ({ ...part, term })) ?? [],
    );
    return { ...word, variants: [...(word.variants ?? []), ...others] };
  });
}

/** Without `keepGaps`, words close up where the analyzer dropped one between them. */
export function phraseOfWords({ name: field }: Field, words: readonly QueryWord[], slop = 0, keepGaps = true): Query {
  const terms: PhraseTerm[] = [];
  let shift = 0;
  let end = 0;
  for (const { parts, wholes, variants = [] } of words) {
    if (!keepGaps || end === 0) shift = parts[0].position - end;
    // A word of one part always has that part in the index, so its other spellings would add nothing.
    for (const { term, position, span } of [...parts, ...(parts.length > 1 ? wholes : []), ...variants]) {
      terms.push({ term, position: position - shift, span });
      end = Math.max(end, position - shift + span);
    }
  }
  if (terms.length === 0) return { type: 'matchNone' };
  if (terms.length === 1) return { type: 'term', field, value: terms[0].term };
  return { type: 'phrase', field, terms: terms.sort((a, b) => a.position - b.position), slop };
}
