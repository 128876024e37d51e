import { sumOf } from '../../base/arrays.js';
import type { SearchContext } from '../context.js';
import { phraseMatcher, positionalWeight } from '../weights/phrase.js';
import { termWeight } from '../weights/term.js';
import { allWeight, anyWeight, boosted } from '../weights/weight.js';
import type { Found } from './reading.js';
import type { Word } from './units.js';

/** N-grams, which must stand in order; or, in a field with no positions, at least all be there. */
export async function findSubstring(context: SearchContext, word: Word): Promise<Found> {
  const { corpus } = context;
  const inFields = await Promise.all(
    word.map(async ({ field, boost, word: { parts }, next }) => {
      const terms = await Promise.all(parts.map(({ term }) => context.term(field, term)));
      const weight = field.positions
        ? await positionalWeight(context, field, phraseMatcher(parts))
        : allWeight(terms.map((term) => termWeight(corpus, term)));
      // Grams overlap, so together they tell little more than one does, and must not drown out the other words.
      const idf = sumOf(terms, ({ documents }) => corpus.idf(documents, [field])) / parts.length;
      const steps = parts.map(({ position, span }, i) => ({
        terms: [terms[i]],
        skip: (parts[i + 1]?.position ?? next) - position - span,
      }));
      const documents = Math.min(...terms.map((term) => term.documents));
      return {
        weight: boosted(weight, boost / parts.length),
        documents,
        idf,
        most: boost * idf,
        chain: { field, steps },
      };
    }),
  );
  return {
    weight: anyWeight(inFields.map(({ weight }) => weight)),
    documents: inFields[0].documents,
    idf: inFields[0].idf,
    most: sumOf(inFields, ({ most }) => most),
    chains: inFields.map(({ chain }) => chain),
  };
}
