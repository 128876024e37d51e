import { sumOf } from '../../base/arrays.js';
import type { SearchContext } from '../context.js';
import { allWeight } from '../weights/weight.js';
import { concatenated } from './chains.js';
import { RANKING } from './ranking.js';
import { isFound, type Reading, type Slot, scaled } from './reading.js';
import { inRow } from './spacing.js';
import { findWord, formsFor, textForms } from './word.js';

/** A short word as single letters in a row: "J. R. R." for `jrr`. */
export async function initialsReadings(
  context: SearchContext,
  { text, forms }: Slot,
  from: number,
): Promise<Reading[]> {
  if (!/^\p{Ll}{2,4}$/u.test(text)) return [];
  const letters = await Promise.all(
    [...text].map((letter) => findWord(context, formsFor(context, textForms(forms), letter))),
  );
  if (!letters.every(isFound)) return [];
  const chains = letters.map((letter) => letter.chains).reduce(concatenated);
  const found = {
    weight: inRow(allWeight(letters.map(({ weight }) => weight)), chains),
    documents: Math.min(...letters.map(({ documents }) => documents)),
    idf: sumOf(letters, ({ idf }) => idf),
    most: sumOf(letters, ({ most }) => most),
    chains,
  };
  const correction = { word: text, matched: [[...text].join(' ')] };
  return [{ ...scaled(found, RANKING.nearSpelling), from, to: from + 1, slips: 1, correction }];
}
