import { remembered } from '../../base/lazy.js';
import type { Dictionary } from '../../codec/dictionary.js';
import type { Occurrences, PositionsReader } from '../../codec/positions-reader.js';
import type { TermEntry } from '../../codec/term-entry.js';
import type { Field } from '../../schema/field.js';
import type { FieldTerm } from '../context.js';
import type { Corpus, Leaf } from '../corpus.js';
import type { Factor } from '../scorers/factor-scorer.js';
import { lengthCodesOf } from '../weights/term.js';
import { multiplied, NOTHING, type Weight } from '../weights/weight.js';
import { RANKING } from './ranking.js';

/** A term of one field, at its place in the query. */
export interface Anchor {
  readonly term: FieldTerm;
  readonly position: number;
  readonly span: number;
  readonly boost: number;
  readonly idf: number;
  readonly stop: boolean;
}

/** Words further apart than this are not near. */
const MAX_SLACK = 6;
/** What standing in the other order adds to the slack. */
const REVERSAL = 1.5;
/** A word this much commoner than the query's rarest is passed over as a stop word is: its positions cost the most. */
const MIN_IDF_SHARE = 0.15;

/** Adds a bonus for each two neighbouring words of the query that stand near each other in a field. */
export function withNearness(corpus: Corpus, weight: Weight, anchors: readonly Anchor[]): Weight {
  const hasOthers = anchors.some(({ stop }) => !stop);
  const leastIdf = MIN_IDF_SHARE * anchors.reduce((most, { idf }) => Math.max(most, idf), 0);
  const pairs: [Anchor, Anchor][] = [];
  const previous = new Map<Field, Anchor>();
  for (const anchor of anchors) {
    const { field, text } = anchor.term;
    if (!field.positions || (anchor.stop && hasOthers) || anchor.idf < leastIdf) continue;
    const before = previous.get(field);
    if (before && before.term.text !== text) pairs.push([before, anchor]);
    previous.set(field, anchor);
  }
  if (pairs.length === 0 || weight === NOTHING) return weight;
  return multiplied(weight, (leaf, boost) => nearnessFactor(corpus, leaf, pairs, boost));
}

async function nearnessFactor(
  corpus: Corpus,
  leaf: Leaf,
  pairs: readonly [Anchor, Anchor][],
  boost: number,
): Promise<Factor | undefined> {
  const readers = new Map<TermEntry, Promise<PositionsReader>>();
  const open = (entry: TermEntry) =>
    remembered(readers, entry, () => (leaf.reader.words() as Dictionary).positions(entry));
  const present = pairs.filter((pair) => pair.every(({ term }) => term.entries[leaf.at]));
  if (present.length === 0) return undefined;
  const opened = await Promise.all(
    present.map(async ([a, b]) => {
      const { field } = a.term;
      const [first, second, lengthCodes] = await Promise.all([
        open(a.term.entries[leaf.at] as TermEntry),
        open(b.term.entries[leaf.at] as TermEntry),
        lengthCodesOf(leaf, field, true),
      ]);
      const [rare, common] = (a.term.documents < b.term.documents ? [first, second] : [second, first]).map(
        ({ postings }) => postings,
      );
      const gap = b.position - a.position - a.span;
      const worth = boost * RANKING.nearness * Math.min(a.idf, b.idf);
      const { lengthWeights } = corpus.statistics(field);
      return { first, second, rare, common, gap, worth, factor: a.boost, lengthCodes, lengthWeights };
    }),
  );
  return {
    name: 'nearness of the words',
    most: 1 + RANKING.maxNearness,
    of(doc, score) {
      let bonus = 0;
      for (let i = 0; i < opened.length; i++) {
        const pair = opened[i];
        if (pair.rare.advance(doc) !== doc || pair.common.advance(doc) !== doc) continue;
        const near = closeness(pair.first.read(), pair.second.read(), pair.gap);
        bonus +=
          pair.worth * corpus.similarity.saturate(pair.factor * near * pair.lengthWeights[pair.lengthCodes[doc]]);
      }
      // It nears its limit without reaching it, so that nearer is always better.
      return bonus > 0 && score > 0 ? 1 + RANKING.maxNearness * Math.tanh(bonus / (score * RANKING.maxNearness)) : 1;
    },
  };
}

/** Counts 1 for each time that `second` follows `first` with `gap` words between, and less for each nearby miss. */
function closeness(first: Occurrences, second: Occurrences, gap: number): number {
  let sum = 0;
  for (let i = 0, next = 0; i < first.count; i++) {
    while (next < second.count && second.starts[next] < first.ends[i]) next++;
    const after = next < second.count ? Math.abs(second.starts[next] - first.ends[i] - gap) : Infinity;
    const before = next > 0 ? Math.abs(first.starts[i] - second.ends[next - 1]) + REVERSAL : Infinity;
    const slack = Math.min(after, before);
    if (slack <= MAX_SLACK) sum += 1 / (1 + slack) ** 2;
  }
  return sum;
}
