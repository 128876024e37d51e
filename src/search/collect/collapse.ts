import { END } from '../../base/bit-set.js';
import { ArgumentError, quote } from '../../base/errors.js';
import { TopList } from '../../base/heap.js';
import { choiceOption } from '../../base/options.js';
import type { FieldValue } from '../../index/field-values.js';
import { compareSortValues, type SortField } from '../../index/sort-order.js';
import type { Corpus } from '../corpus.js';
import type { CollapseOptions } from '../request.js';
import type { Weight } from '../weights/weight.js';
import { type After, isIndexedAfter, type Ranked, type Ranking } from './ranking.js';
import { bySort, compareKeys, hasScore, type Keyed, LeafSort, withScores } from './top-sorted.js';
import { valuesOf } from './values.js';

/** One match for each value of a field: of a document's several, its least. A group may span segments. */
export async function topGroups(
  corpus: Corpus,
  weight: Weight,
  wanted: number,
  after: After | undefined,
  sort: readonly SortField[],
  collapse: string | CollapseOptions,
): Promise<Ranking> {
  const options = typeof collapse === 'string' ? { field: collapse } : collapse;
  if (typeof options?.field !== 'string') {
    throw new ArgumentError(`collapse must be a field name or { field, keep }, not ${quote(collapse)}.`);
  }
  const keep = choiceOption('collapse.keep', options.keep, ['best', 'first', 'last']);
  const field = corpus.field(options.field);
  const inLeaves = await corpus.inEachLeaf(async (leaf) => {
    const [scorer, order, values] = await Promise.all([
      weight.scorer(leaf, hasScore(sort) ? 1 : 0),
      LeafSort.open(corpus, leaf, sort),
      field && valuesOf(corpus, leaf, field),
    ]);
    if (!scorer) return [];
    const column = await values?.column.load();
    const groups = new Map<number, { match: Keyed; size: number }>();
    const loners: Keyed[] = [];
    for (let doc = scorer.advance(0); doc !== END; doc = scorer.advance(doc + 1)) {
      if (!leaf.segment.isLive(doc)) continue;
      const { keys } = order.read(scorer);
      const ordinal = column?.least(doc) ?? -1;
      const group = groups.get(ordinal);
      if (ordinal < 0) loners.push(order.keep());
      else if (!group) groups.set(ordinal, { match: order.keep(), size: 1 });
      else {
        group.size++;
        if (keep === 'best' ? compareKeys(keys, group.match.keys) < 0 : keep === 'last') group.match = order.keep();
      }
    }
    const found = [...groups.values()];
    const [ranked, keys] = await Promise.all([
      order.ranked([...found.map(({ match }) => match), ...loners]),
      values?.valuesAt([...groups.keys()]),
    ]);
    return ranked.map((match, i) => ({ key: keys?.[i], match: { ...match, groupSize: found[i]?.size ?? 1 } }));
  });

  const compare = bySort(sort);
  const groups = new Map<FieldValue | Ranked, Ranked & { groupSize: number }>();
  for (const { key, match } of inLeaves.flat()) {
    const earlier = groups.get(key ?? match);
    const wins = !earlier || (keep === 'best' ? compare(match, earlier) < 0 : keep === 'last');
    groups.set(key ?? match, { ...(wins ? match : earlier), groupSize: match.groupSize + (earlier?.groupSize ?? 0) });
  }
  const top = new TopList(wanted, compare);
  for (const match of groups.values()) {
    const sinceAfter = after ? compareSortValues(sort, match.values ?? [], after.values) : 1;
    if (sinceAfter > 0 || (sinceAfter === 0 && isIndexedAfter(after as After, match.leaf.at, match.doc)))
      top.offer(match);
  }
  return { ranked: await withScores(corpus, weight, sort, top.sorted()), total: groups.size, totalIsExact: true };
}
