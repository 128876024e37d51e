import { sumOf } from '../../base/arrays.js';
import type { SearchContext } from '../context.js';
import { phraseMatcher, positionalWeight } from '../weights/phrase.js';
import { termWeight } from '../weights/term.js';
import { allWeight, anyWeight, boosted } from '../weights/weight.js';
import type { Word } from './units.js';
import type { Clause } from './word.js';

/** N-grams, which must stand in order; or, in a field with no positions, at least all be there. */
export async function substringClause(context: SearchContext, word: Word): Promise<Clause> {
  const { corpus } = context;
  const inFields = await Promise.all(
    word.map(async ({ field, boost, word: { parts } }) => {
      const terms = await Promise.all(parts.map(({ term }) => context.term(field, term)));
      const weight = field.positions
        ? await positionalWeight(context, field, phraseMatcher(parts))
        : allWeight(terms.map((term) => termWeight(corpus, term)));
      // Grams overlap, so together they tell little more than one does, and must not drown out the other words.
      const idf = sumOf(terms, ({ documents }) => corpus.idf(documents, [field])) / parts.length;
      return { weight: boosted(weight, boost / parts.length), idf };
    }),
  );
  return { weight: anyWeight(inFields.map(({ weight }) => weight)), idf: inFields[0].idf, stop: false, anchors: [] };
}
