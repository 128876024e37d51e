import { countOption, namesOption } from '../base/options.js';
import { SCORE, type SortField, sortFieldsOf } from '../index/sort-order.js';
import { topGroups } from './collect/collapse.js';
import { decodeCursor, encodeCursor } from './collect/cursor.js';
import { countFacets } from './collect/facets.js';
import { type Ranked, type Ranking, withMore } from './collect/ranking.js';
import { topScores } from './collect/top-scores.js';
import { topSorted } from './collect/top-sorted.js';
import type { Corpus } from './corpus.js';
import { Highlighter } from './highlight/highlighter.js';
import { documentsAt, idOf, selectedOf } from './hits.js';
import { Plan } from './plan.js';
import { readAhead } from './read-ahead.js';
import type { SearchOptions } from './request.js';
import type { Hit, SearchResult } from './result.js';
import type { Weight } from './weights/weight.js';

const BY_SCORE: readonly SortField[] = [{ field: SCORE, descending: true }];

/** One search from start to end: plan, rank, count, and fetch the hits. `isCombined` adds to each hit its index. */
export async function search(
  corpus: Corpus,
  query: unknown,
  options: SearchOptions,
  isCombined: boolean,
): Promise<SearchResult> {
  const offset = countOption('offset', options.offset, 0);
  const end = offset + countOption('limit', options.limit, 10);
  const given = sortFieldsOf(options.sort);
  const sort = given.length > 0 ? given : BY_SCORE;
  // Facets find every match anyway. Groups are counted as they are made.
  const isCounted = !!(options.count ?? options.facets) && !options.collapse;

  if (typeof query === 'string' && query.trim()) readAhead(corpus.leaves, options);
  const plan = await Plan.make(corpus, query, options);
  options.signal?.throwIfAborted();
  // One more than is shown tells whether there is a next page.
  const ranking = isCounted && end === 0 ? undefined : rank(plan, end + 1, sort, options, isCounted);
  const [ranked, hits, count, facets] = await Promise.all([
    ranking,
    ranking?.then(({ ranked }) => hitsOf(plan, ranked.slice(offset, end), options, isCombined)) ?? [],
    isCounted ? plan.count() : undefined,
    options.facets && countFacets(corpus, (field) => plan.matches(field), options),
  ]);

  const total = count ?? (ranked as Ranking).total;
  const result: SearchResult = { hits, total, totalIsExact: isCounted || (ranked as Ranking).totalIsExact, ...facets };
  if (hits.length > 0 && ranked?.ranked[end]) {
    const last = ranked.ranked[end - 1];
    result.cursor = plan.pins?.cursorAfter(last) ?? encodeCursor(sort, last, hits[hits.length - 1].id);
  }
  if (plan.context.corrections.length > 0) result.corrections = plan.context.corrections;
  if (plan.reinterpreted.length > 0) result.reinterpreted = plan.reinterpreted;
  return result;
}

function rank(
  { context: { corpus }, weight, pins }: Plan,
  wanted: number,
  sort: readonly SortField[],
  options: SearchOptions,
  isCounted: boolean,
): Promise<Ranking> {
  const best = (among: Weight, after: string | undefined) =>
    rankMatches(corpus, among, wanted, sort, { ...options, after }, isCounted);
  return pins ? pins.rank(weight, options.after, best) : best(weight, options.after);
}

async function rankMatches(
  corpus: Corpus,
  weight: Weight,
  wanted: number,
  sort: readonly SortField[],
  { after: cursor, collapse }: SearchOptions,
  isCounted: boolean,
): Promise<Ranking> {
  const after = cursor === undefined ? undefined : await decodeCursor(corpus, weight, sort, cursor);
  if (collapse) return topGroups(corpus, weight, wanted, after, sort, collapse);
  const isByScore = sort.length === 1 && sort[0].field === SCORE && sort[0].descending;
  if (isByScore) return topScores(corpus, weight, wanted, after, isCounted);
  return topSorted(corpus, weight, wanted, after, sort);
}

async function hitsOf(
  plan: Plan,
  page: readonly Ranked[],
  options: SearchOptions,
  isCombined: boolean,
): Promise<Hit[]> {
  const { highlight } = options;
  const select = options.select && namesOption('select', options.select);
  plan.context.corpus.checkStored(select ?? [], 'selected');
  const highlighter =
    highlight && new Highlighter(plan.context.corpus, plan.weight.markers(), highlight === true ? {} : highlight);
  options.signal?.throwIfAborted();
  const idsOnly = select?.length === 0 && !highlighter;
  const fetching = documentsAt(withMore(page), idsOnly);
  // A person is typing, and will make slips. It is for the next search, and so goes behind all that this one needs.
  const { corpus, corrections } = plan.context;
  if (options.prefix || corrections.length > 0) corpus.fetchAhead(({ reader }) => [reader.loadStarts()]);
  const documents = await fetching;
  let next = 0;
  const hitOf = ({ leaf, score, groupSize, more }: Ranked): Hit => {
    const document = documents[next++];
    const hit: Hit = { id: idOf(document, leaf), score, doc: select ? selectedOf(document, leaf, select) : document };
    if (highlighter) hit.highlights = highlighter.highlight(document);
    if (isCombined) hit.index = leaf.index;
    if (groupSize) hit.groupSize = groupSize;
    if (more) hit.more = more.map(hitOf);
    return hit;
  };
  return page.map(hitOf);
}
