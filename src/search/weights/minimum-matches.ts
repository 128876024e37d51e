import type { BooleanQuery } from '../../query/query.js';

/** How many of `clauses` a `minimumShouldMatch` asks for. */
export function minimumMatches(wanted: BooleanQuery['minimumShouldMatch'] = 0, clauses: number): number {
  const isShare = typeof wanted === 'string';
  const value = isShare ? Number.parseFloat(wanted) : wanted;
  const count = Math.floor(isShare ? (Math.abs(value) * clauses) / 100 : Math.abs(value));
  return value < 0 ? Math.max(clauses - count, 0) : count;
}
