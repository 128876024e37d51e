import type { BitSet } from '../../base/bit-set.js';
import { remembered } from '../../base/lazy.js';
import type { Leaf } from '../corpus.js';
import type { Marker } from '../highlight/marker.js';
import { BitSetScorer } from '../scorers/bit-set-scorer.js';
import { allOf } from '../scorers/conjunction-scorer.js';
import { anyOf } from '../scorers/disjunction-scorer.js';
import { type Factor, FactorScorer } from '../scorers/factor-scorer.js';
import type { Scorer } from '../scorers/scorer.js';

/** A query whose terms have been looked up in all segments, so that its statistics are known. */
export interface Weight {
  /**
   * Fetches what one segment needs, and gives a fresh scorer; `undefined` if nothing there can match. Scores are
   * multiplied by `boost`. With 0, what only scores need is not fetched.
   */
  scorer(leaf: Leaf, boost: number): Promise<Scorer | undefined>;
  markers(): Marker[];
}

export const NOTHING: Weight = { scorer: async () => undefined, markers: () => [] };

/** A weight's matches, deleted ones included. The set may be shared, and must not be changed. */
export async function docsOf(weight: Weight, leaf: Leaf): Promise<BitSet | undefined> {
  return (await weight.scorer(leaf, 0))?.toBitSet(leaf.reader.documents);
}

/** Scores 1 for the documents that `find` gives. It is asked once for each segment. */
export function setWeight(
  name: string,
  find: (leaf: Leaf) => BitSet | undefined | Promise<BitSet | undefined>,
  markers = NOTHING.markers,
): Weight {
  const found = new Map<Leaf, Promise<[docs: BitSet | undefined, liveCount: number]>>();
  return {
    async scorer(leaf, boost) {
      const [docs, liveCount] = await remembered(found, leaf, async () => {
        const docs = await find(leaf);
        return [docs, docs?.count(leaf.segment.deleted) ?? 0];
      });
      return docs && new BitSetScorer(name, docs, liveCount, boost);
    },
    markers,
  };
}

export function boosted(weight: Weight, factor: number): Weight {
  return factor === 1 || weight === NOTHING
    ? weight
    : { ...weight, scorer: (leaf, boost) => weight.scorer(leaf, boost * factor) };
}

/** Multiplies scores by what `factorFor` gives for a segment, unless that is `undefined`. */
export function multiplied(
  weight: Weight,
  factorFor: (leaf: Leaf, boost: number) => Promise<Factor | undefined>,
): Weight {
  return {
    ...weight,
    async scorer(leaf, boost) {
      const [scorer, factor] = await Promise.all([weight.scorer(leaf, boost), boost > 0 && factorFor(leaf, boost)]);
      return scorer && factor ? new FactorScorer(scorer, factor, leaf.reader.documents) : scorer;
    },
  };
}

/** Matches at least `minimum` of the weights. Scores the best, plus `tieBreaker` times the others: by default, the sum. */
export function anyWeight(weights: readonly Weight[], minimum = 1, tieBreaker = 1): Weight {
  const clauses = weights.filter((weight) => weight !== NOTHING);
  if (clauses.length < minimum) return NOTHING;
  if (clauses.length === 1) return clauses[0];
  return {
    scorer: async (leaf, boost) => anyOf(await scorersOf(clauses, leaf, boost), minimum, tieBreaker),
    markers: () => markersOf(clauses),
  };
}

/** Matches all of `required`, and adds up their scores and that of `optional`. */
export function allWeight(required: readonly Weight[], optional = NOTHING): Weight {
  if (required.includes(NOTHING)) return NOTHING;
  if (required.length === 1 && optional === NOTHING) return required[0];
  return {
    async scorer(leaf, boost) {
      const [extra, ...scorers] = await scorersOf([boost > 0 ? optional : NOTHING, ...required], leaf, boost);
      return allOf(scorers, leaf.reader.documents, extra);
    },
    markers: () => markersOf([...required, optional]),
  };
}

function scorersOf(weights: readonly Weight[], leaf: Leaf, boost: number): Promise<(Scorer | undefined)[]> {
  return Promise.all(weights.map((weight) => weight.scorer(leaf, boost)));
}

function markersOf(weights: readonly Weight[]): Marker[] {
  return weights.flatMap((weight) => weight.markers());
}
