import { BitSet } from '../../base/bit-set.js';
import type { Leaf } from '../corpus.js';
import { cachedInSegment } from '../segment-cache.js';
import { allWeight, boosted, docsOf, NOTHING, setWeight, type Weight } from './weight.js';

/** What these match in one segment depends on the other segments, or on deletes. */
const GLOBAL_TYPES: readonly unknown[] = ['match', 'fuzzy', 'moreLikeThis', 'fuzzyLikeThis', 'distinct'];

/** A condition that does not score. Its matches in each segment are kept for the next search that has it. */
export interface Condition {
  readonly weight: Weight;
  /** Absent if its matches must not be kept. */
  readonly key?: string;
}

/** `source` is the query, or any other JSON that says just what the weight matches. */
export function conditionOf(source: unknown, weight: Weight): Condition {
  let isLocal = true;
  const key = JSON.stringify(source, (name, value) => {
    if (name === 'type' && GLOBAL_TYPES.includes(value)) isLocal = false;
    // JSON would give both infinities as null.
    return typeof value === 'number' && !Number.isFinite(value) ? [String(value)] : value;
  });
  return isLocal ? { weight, key } : { weight };
}

export async function conditionDocs({ weight, key }: Condition, leaf: Leaf): Promise<BitSet | undefined> {
  if (key === undefined || weight === NOTHING) return docsOf(weight, leaf);
  return cachedInSegment(leaf.reader, key, async () => {
    const value = await docsOf(weight, leaf);
    return { value, size: value?.words.byteLength ?? 0 };
  });
}

/** The documents that meet all of `required` and none of `excluded`. Scores 0. */
export function conditionsWeight(required: readonly Condition[], excluded: readonly Condition[] = []): Weight {
  const find = async (leaf: Leaf) => {
    const sets = await Promise.all([...required, ...excluded].map((condition) => conditionDocs(condition, leaf)));
    if (sets.slice(0, required.length).includes(undefined)) return undefined;
    if (sets.length === 1 && required.length === 1) return sets[0];
    const docs = new BitSet(leaf.reader.documents);
    for (const set of sets.slice(required.length)) if (set) docs.addAll(set);
    docs.invert();
    for (const set of sets.slice(0, required.length)) docs.retainAll(set as BitSet);
    return docs;
  };
  return boosted(setWeight('filter', find), 0);
}

export function filtered(weight: Weight, required: readonly Condition[], excluded: readonly Condition[] = []): Weight {
  const effective = excluded.filter((condition) => condition.weight !== NOTHING);
  return required.length + effective.length === 0 ? weight : allWeight([weight, conditionsWeight(required, effective)]);
}
