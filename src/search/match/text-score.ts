import { sumOf } from '../../base/arrays.js';
import { allWeight, anyWeight, boosted, type Weight } from '../weights/weight.js';
import { RANKING } from './ranking.js';
import { keySlots, type Lattice, type Reading } from './reading.js';

/** Matches any reading, and adds them up. Stop words only add a little to the score, unless there is nothing else. */
export function textWeight({ slots, readings }: Lattice): Weight {
  const keys = new Set(keySlots(slots));
  // A synonym makes a word of a stop word, as of `us`.
  const isKey = ({ from, to, rivalry }: Reading) =>
    rivalry === 0 || slots.slice(from, to).some((_, i) => keys.has(from + i));
  const stops = sumWeight(readings.filter((reading) => !isKey(reading)));
  return allWeight([sumWeight(readings.filter(isKey))], boosted(stops, RANKING.stopWord));
}

/** More than the text score of any document. */
export function mostTextScore({ readings }: Lattice): number {
  return sumOf(readings, ({ most }) => most) * (1 + RANKING.maxNearness);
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

const weightsOf = (readings: readonly Reading[]) => readings.map(({ weight }) => weight);
