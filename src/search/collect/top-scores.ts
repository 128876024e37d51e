import { sumOf } from '../../base/arrays.js';
import { END } from '../../base/bit-set.js';
import { TopList } from '../../base/heap.js';
import type { Corpus } from '../corpus.js';
import { NO_FLOOR } from '../scorers/scorer.js';
import { leaderOf } from '../scorers/union-scorer.js';
import type { Weight } from '../weights/weight.js';
import { type After, byIndexing, EXACT_TOTAL, isIndexedAfter, type Ranked, type Ranking } from './ranking.js';

/** The `wanted` best matches. With `isCounted`, the total is known already, so skipping can start at once. */
export async function topScores(
  corpus: Corpus,
  weight: Weight,
  wanted: number,
  after: After | undefined,
  isCounted: boolean,
): Promise<Ranking> {
  const scorers = await corpus.inEachLeaf((leaf) => weight.scorer(leaf, 1));
  const least = sumOf(scorers, (scorer) => scorer?.least ?? 0);
  const isKnown = least === sumOf(scorers, (scorer) => scorer?.cost ?? 0);
  const countUpTo = isCounted || isKnown || least > EXACT_TOTAL ? 0 : EXACT_TOTAL;
  const ceiling = after ? (after.values[0] as number) : Infinity;
  const top = new TopList<Ranked>(wanted, (a, b) => b.score - a.score || byIndexing(a, b));
  // Documents come in the order that breaks ties, so a newcomer must score more than the worst that is kept.
  let floor = NO_FLOOR;
  let count = 0;
  let hasSkipped = false;
  for (const leaf of corpus.leaves) {
    const found = scorers[leaf.at];
    if (!found) continue;
    const scorer = leaderOf(found, leaf.reader.documents);
    const { deleted } = leaf.segment;
    for (let doc = -1; ; ) {
      if (count > countUpTo && floor > NO_FLOOR) {
        scorer.threshold = floor;
        hasSkipped = true;
      }
      doc = scorer.advance(doc + 1);
      if (doc === END) break;
      if (deleted?.has(doc)) continue;
      count++;
      const score = scorer.score(floor);
      if (score <= floor || score > ceiling) continue;
      if (after && score === ceiling && !isIndexedAfter(after, leaf.at, doc)) continue;
      top.offer({ leaf, doc, score });
      floor = top.worst?.score ?? NO_FLOOR;
    }
  }
  return { ranked: top.sorted(), total: Math.max(count, least), totalIsExact: isKnown || !hasSkipped };
}
