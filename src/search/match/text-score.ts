import { sumOf } from '../../base/arrays.js';
import { allWeight, anyWeight, boosted, type Weight } from '../weights/weight.js';
import { RANKING } from './ranking.js';
import { type Found, keySlots, type Lattice, type Reading } from './reading.js';

/** Matches any reading, and adds them up. `details` only add to the score, as do stop words if there are others. */
export function textWeight({ slots, readings }: Lattice, details: readonly Found[]): Weight {
  const keys = new Set(keySlots(slots));
  // A synonym makes a word of a stop word, as of `us`.
  const isKey = ({ from, to, rivalry }: Reading) =>
    rivalry === 0 || slots.slice(from, to).some((_, i) => keys.has(from + i));
  const stops = sumWeight(readings.filter((reading) => !isKey(reading)));
  return allWeight(
    [sumWeight(readings.filter(isKey))],
    anyWeight([boosted(stops, RANKING.stopWord), ...weightsOf(details)]),
  );
}

/** More than the text score of any document. */
export function mostTextScore({ readings }: Lattice, details: readonly Found[]): number {
  return sumOf([...readings, ...details], ({ most }) => most) * (1 + RANKING.maxNearness);
}

/** A rival is not added to the readings within its slots, but set against them. The widest takes in the others. */
function sumWeight(readings: readonly Reading[]): Weight {
  let sums = readings.filter(({ rivalry }) => rivalry === undefined);
  const rivals = readings.filter(({ rivalry }) => rivalry !== undefined);
  for (const rival of rivals.sort((a, b) => a.to - a.from - (b.to - b.from))) {
    const isWithin = ({ from, to }: Reading) => from >= rival.from && to <= rival.to;
    const weight = anyWeight([anyWeight(weightsOf(sums.filter(isWithin))), rival.weight], 1, rival.rivalry);
    sums = [...sums.filter((reading) => !isWithin(reading)), { ...rival, weight }];
  }
  return anyWeight(weightsOf(sums));
}

const weightsOf = (found: readonly Found[]) => found.map(({ weight }) => weight);
