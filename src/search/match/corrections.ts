import type { SearchContext } from '../context.js';
import type { Company } from '../weights/company.js';
import type { Lattice } from './reading.js';

const MAX_REPORTED = 5;

/** Adds to the search's corrections those of these readings. Words that were joined must have found a possible hit. */
export async function reportCorrections(
  context: SearchContext,
  { readings }: Lattice,
  possible: Company,
): Promise<void> {
  const guesses = readings.filter(({ correction }) => correction).sort((a, b) => a.from - b.from);
  const matter = await Promise.all(guesses.map(({ from, to, weight }) => to - from === 1 || possible.has(weight)));
  for (const [i, { correction }] of guesses.entries()) {
    if (!correction || !matter[i]) continue;
    const earlier = context.corrections.find(({ word }) => word === correction.word);
    const matched = [...new Set([...(earlier?.matched ?? []), ...correction.matched])].slice(0, MAX_REPORTED);
    if (earlier) earlier.matched = matched;
    else context.corrections.push({ word: correction.word, matched });
  }
}
