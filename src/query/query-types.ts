import type { Query } from './query.js';

const QUERY_TYPE =
  /^(match(All|None)?|terms?|boolean|phrase|near|prefix|wildcard|regexp|fuzzy|range|exists|path|boost(ing)?|constantScore|disMax|fieldValue|recency|distinct|(more|fuzzy)LikeThis)$/;

/** Whether `value` claims to be a query. `validateQuery` says whether it is a sound one. */
export function isQuery(value: unknown): value is Query {
  const type = (value as { type?: unknown } | null | undefined)?.type;
  return typeof type === 'string' && QUERY_TYPE.test(type);
}
