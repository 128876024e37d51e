import type { DocumentFinder } from '../index/change-batch.js';
import type { Query } from '../query/query.js';
import type { SearchOptions } from './request.js';
import { Searcher, type SearcherOptions } from './searcher.js';

/** Finds what a query matches, for `IndexWriter.deleteFound`. Typos are not corrected. */
export function matching(
  query: string | Query,
  options: SearchOptions = {},
  settings: SearcherOptions = {},
): DocumentFinder {
  // Blank text stands for everything only beside a filter, and no option about results may widen what is deleted.
  const exactly = { ...options, typos: false, sort: undefined, facets: undefined };
  return async (view) => {
    const plan = await new Searcher([view], settings, false).plan(query, exactly);
    return (await plan.matches()).map((docs) => docs?.clone());
  };
}
