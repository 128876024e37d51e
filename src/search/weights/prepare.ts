import { BitSet } from '../../base/bit-set.js';
import { lazy } from '../../base/lazy.js';
import type { BooleanQuery, MatchQuery, Query } from '../../query/query.js';
import type { SearchContext } from '../context.js';
import { matchWeight } from '../match/match.js';
import { type Condition, conditionOf, conditionsWeight, filtered } from './filter.js';
import { termWeight } from './term.js';
import { allWeight, anyWeight, boosted, docsOf, NOTHING, setWeight, type Weight } from './weight.js';

// Free text and Boolean groups of it are all that most searches need.
const structured = lazy(() => import('./structured.js'));

/** Looks up a query's terms in all segments. */
export function prepare(context: SearchContext, query: Query): Promise<Weight> {
  return query.type === 'match' ? matchWeight(context, query) : prepareTree(context, query);
}

async function prepareTree(context: SearchContext, query: Exclude<Query, MatchQuery>): Promise<Weight> {
  switch (query.type) {
    case 'boolean':
      return booleanWeight(context, query);
    case 'boost':
      return boosted(await prepare(context, query.query), query.boost);
    case 'constantScore': {
      const inner = await prepare(context, query.query);
      return boosted(
        setWeight('constant score', (leaf) => docsOf(inner, leaf), inner.markers),
        query.score ?? 1,
      );
    }
    case 'disMax':
      return anyWeight(await prepareAll(context, query.queries), 1, query.tieBreaker ?? 0);
    case 'matchAll':
      return setWeight('all documents', ({ reader }) => BitSet.full(reader.documents));
    case 'matchNone':
      return NOTHING;
    case 'term': {
      const field = context.corpus.schema.fields.get(query.field);
      if (field?.type !== 'text' && field?.type !== 'keyword') break;
      return termWeight(context.corpus, await context.term(field, String(query.value)));
    }
  }
  return (await structured()).structuredWeight(context, query);
}

export function prepareAll(context: SearchContext, queries: readonly Query[] = []): Promise<Weight[]> {
  return Promise.all(queries.map((query) => prepare(context, query)));
}

export async function prepareCondition(context: SearchContext, query: Query): Promise<Condition> {
  return conditionOf(query, await prepare(context, query));
}

async function booleanWeight(context: SearchContext, query: BooleanQuery): Promise<Weight> {
  const conditions = (queries: readonly Query[] = []) => Promise.all(queries.map((q) => prepareCondition(context, q)));
  const [must, should, filter, mustNot] = await Promise.all([
    prepareAll(context, query.must),
    prepareAll(context, query.should),
    conditions(query.filter),
    conditions(query.mustNot),
  ]);
  const minimum = minimumMatches(query.minimumShouldMatch, should.length);
  if (minimum > 0 || must.length + filter.length === 0) {
    return filtered(allWeight([...must, anyWeight(should, Math.max(minimum, 1))]), filter, mustNot);
  }
  if (must.length === 0) return allWeight([conditionsWeight(filter, mustNot)], anyWeight(should));
  return filtered(allWeight(must, anyWeight(should)), filter, mustNot);
}

/** How many of `clauses` a `minimumShouldMatch` asks for. */
export function minimumMatches(wanted: BooleanQuery['minimumShouldMatch'] = 0, clauses: number): number {
  const isShare = typeof wanted === 'string';
  const value = isShare ? Number.parseFloat(wanted) : wanted;
  const count = Math.floor(isShare ? (Math.abs(value) * clauses) / 100 : Math.abs(value));
  return value < 0 ? Math.max(clauses - count, 0) : count;
}
