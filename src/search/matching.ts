import { listOf } from '../base/arrays.js';
import { QueryError, quote } from '../base/errors.js';
import type { DocumentFinder } from '../index/change-batch.js';
import type { Query } from '../query/query.js';
import { Corpus, type CorpusOptions } from './corpus.js';
import { Plan } from './plan.js';
import { readQuery } from './read-query.js';
import type { SearchOptions } from './request.js';

/**
 * Finds what a query matches, for `IndexWriter.deleteFound`. Typos are not corrected, and text that lenient syntax
 * would have to guess at is refused: `status:old` must not delete what has the word "old", where there is no such field.
 */
export function matching(
  query: string | Query,
  options: SearchOptions = {},
  settings: Pick<CorpusOptions, 'limits'> = {},
): DocumentFinder {
  // Blank text stands for everything only beside a filter, and no option about results may widen what is deleted.
  const exactly = { ...options, typos: false, sort: undefined, facets: undefined };
  return async (view) => {
    if (view.segments.length === 0) return [];
    const corpus = new Corpus([view], settings);
    for (const text of [query, ...listOf(options.filter)].filter((given) => typeof given === 'string')) {
      const { reinterpreted = [] } = await readQuery(corpus, text, exactly);
      const guess = reinterpreted.find(({ kind }) => kind !== 'text' && kind !== 'negation');
      if (guess) throw new QueryError(`Nothing was deleted, as ${quote(text)} is not clear. ${guess.message}`);
    }
    const plan = await Plan.make(corpus, query, exactly);
    return (await plan.matches()).map((docs) => docs?.clone());
  };
}
