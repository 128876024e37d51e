import { lazy } from '../../base/lazy.js';
import type { Query } from '../../query/query.js';
import type { SearchContext } from '../context.js';
import { nearMatcher } from './near.js';
import { patternWeight } from './patterns.js';
import { phraseMatcher, positionalWeight } from './phrase.js';
import { stringRangeWeight } from './string-ranges.js';
import { existsWeight, numbersWeight, pathWeight, valuesWeight } from './values.js';
import { NOTHING, type Weight } from './weight.js';

const functions = lazy(() => import('./functions.js'));
const likeThis = lazy(() => import('./like-this.js'));

type Basic = { type: 'match' | 'boolean' | 'boost' | 'constantScore' | 'disMax' | 'matchAll' | 'matchNone' };

/** The query types that `prepare` does not handle itself. */
export async function structuredWeight(context: SearchContext, query: Exclude<Query, Basic>): Promise<Weight> {
  switch (query.type) {
    case 'boosting':
    case 'fieldValue':
    case 'recency':
    case 'distinct':
      return (await functions()).functionWeight(context, query);
    case 'moreLikeThis':
      return (await likeThis()).moreLikeThisWeight(context, query);
    case 'fuzzyLikeThis':
      return (await likeThis()).fuzzyLikeThisWeight(context, query);
  }
  const field = context.corpus.field(query.field);
  if (!field) return NOTHING;
  switch (query.type) {
    case 'term':
      return valuesWeight(field, [query.value]);
    case 'terms':
      return valuesWeight(field, query.values);
    case 'phrase':
      if (query.terms.length === 0) return NOTHING;
      return positionalWeight(context, field, phraseMatcher(query.terms, query.slop));
    case 'near':
      return query.terms.length === 0 ? NOTHING : positionalWeight(context, field, nearMatcher(field, query));
    case 'exists':
      return existsWeight(field);
    case 'path':
      return pathWeight(context, field, query);
    case 'range':
      if (field.type !== 'text' && field.type !== 'keyword') return numbersWeight(field, [query], query.timeZone);
      return stringRangeWeight(context, field, query);
  }
  return patternWeight(context, field, query);
}
