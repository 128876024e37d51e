import type { BitSet } from '../../base/bit-set.js';
import type { Leaf } from '../corpus.js';
import { allWeight, anyWeight, docsOf, NOTHING, setWeight, type Weight } from '../weights/weight.js';
import { concatenated, docsWithChains } from './chains.js';
import { covers, keySlots, type Lattice, slotWeight } from './reading.js';

/** The documents of a segment that have a query's words. A set is absent where it would be empty. */
export interface WordsHad {
  /** Those with all but the stop words. */
  readonly keys?: BitSet;
  /** Those of them in which the parts of each compound stand together. */
  readonly whole?: BitSet;
  /** Those of `keys` with the stop words too. */
  readonly all?: BitSet;
  /** Those of `keys` that need no correction of a word that the index has. Absent if none was corrected. */
  readonly asTyped?: BitSet;
}

/** The slots that a document must have, to have all but the stop words. Unless `isRequired`, not those that none has. */
export function wantedSlots({ slots, readings }: Lattice, isRequired: boolean): number[] {
  return keySlots(slots).filter((slot) => isRequired || readings.some((reading) => covers(reading, slot)));
}

/** The documents that have each of these slots. */
export function slotsWeight({ readings }: Pick<Lattice, 'readings'>, slots: readonly number[]): Weight {
  return slots.length === 0 ? NOTHING : allWeight(slots.map((slot) => slotWeight(readings, slot)));
}

export async function wordsHad(leaf: Leaf, lattice: Lattice, wanted: readonly number[]): Promise<WordsHad> {
  const { slots, readings } = lattice;
  const found = docsOf(slotsWeight(lattice, wanted), leaf);
  const narrowed = (weight: Weight) => docsOf(allWeight([setWeight('the words', () => found), weight]), leaf);
  const stops = [...slots.keys()].filter((slot) => slots[slot].stop && !wanted.includes(slot));
  const sure = readings.filter(({ slips }) => !slips);
  const doubted = wanted.filter(
    (slot) => sure.some((one) => covers(one, slot)) && readings.some((one) => one.slips && covers(one, slot)),
  );
  const [keys, whole, all, asTyped] = await Promise.all([
    found,
    withWholeCompounds(leaf, lattice, found),
    stops.length === 0 ? found : narrowed(slotsWeight(lattice, stops)),
    doubted.length === 0 ? undefined : narrowed(slotsWeight({ readings: sure }, doubted)),
  ]);
  return { keys, whole, all, asTyped };
}

/** A document with "lock" here and "timeout" there does not have `lock_timeout`. */
async function withWholeCompounds(leaf: Leaf, { slots, readings }: Lattice, found: Promise<BitSet | undefined>) {
  let docs = await found;
  for (let from = 0, to = 1; docs && from < slots.length; from = to++) {
    while (slots[to]?.isAttached) to++;
    if (to - from === 1) continue;
    const wholes = readings.filter((reading) => reading.from <= from && reading.to >= to);
    const parts = slots
      .slice(from, to)
      .map((_, i) =>
        readings.filter((one) => one.from === from + i && one.to === from + i + 1).flatMap(({ chains }) => chains),
      );
    const [together, asWhole]: (BitSet | undefined)[] = await Promise.all([
      docsWithChains(leaf, parts.reduce(concatenated), docs),
      docsOf(anyWeight(wholes.map(({ weight }) => weight)), leaf),
    ]);
    docs = docs.filter((doc) => together?.has(doc) || asWhole?.has(doc) || false);
  }
  return docs;
}
