import type { Reading } from './reading.js';

/*
 * How a value falls short of being just what was typed, as bits that rise from the least flaw to the worst. So a lower
 * number is a better match, and 0 the best.
 */
/** A word is in another form, or spaced otherwise. */
const LOOSE = 1;
/** The value goes on after the query. */
export const LONGER = 2;
/** The last word had to be finished. */
const COMPLETED = 4;
/** For each slip, up to two. */
const SLIP = 8;
const SLIPS = 3 * SLIP;
/** One more than the worst. */
export const NO_MATCH = 3 * SLIP;

export function flawsOf({ slips = 0, completes, isLoose }: Reading): number {
  return Math.min(slips, 2) * SLIP + (completes ? COMPLETED : 0) + (isLoose ? LOOSE : 0);
}

export function addFlaws(a: number, b: number): number {
  return Math.min((a & SLIPS) + (b & SLIPS), 2 * SLIP) | ((a | b) & ~SLIPS);
}

/** For a reading that is found by its stem alone. If it was loose already, that is as bad as a slip. */
export function inOtherForm(flaws: number): number {
  return addFlaws(flaws, flaws & LOOSE ? SLIP : LOOSE);
}

export function describeFlaws(flaws: number): string {
  const allowances = [
    flaws & LOOSE && 'in another form',
    flaws & COMPLETED && 'with its last word finished',
    flaws & SLIPS && 'corrected',
  ];
  const match = `a short value ${flaws & LONGER ? 'starts with' : 'equals'} the query`;
  return [match, ...allowances.filter(Boolean)].join(', ');
}
