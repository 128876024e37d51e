import type { Query } from '../query.js';

export function boosted(query: Query, boost = 1): Query {
  return boost === 1 ? query : { type: 'boost', query, boost };
}

/** All of the queries, or any of them; `undefined` if there are none. */
export function joined(queries: Query[], operator?: 'or' | 'and'): Query | undefined {
  return queries.length < 2 ? queries[0] : { type: 'boolean', [operator === 'and' ? 'must' : 'should']: queries };
}
