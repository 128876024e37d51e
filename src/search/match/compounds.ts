import type { SearchContext } from '../context.js';
import { patternSet } from '../weights/term-set.js';
import { findAnyWord } from './completions.js';
import { RANKING } from './ranking.js';
import { type Reading, type Slot, scaled } from './reading.js';

/** A word as a part of closed compounds: "Krankenversicherung" for `Versicherung`. As a slip, it ranks below the word. */
export async function compoundReading(context: SearchContext, slot: Slot, at: number): Promise<Reading> {
  const places = (slot.stop ? [] : slot.forms).flatMap(({ field, boost }) => {
    const { name, leeway } = field.analyzer;
    return (leeway?.compounds(slot.text, slot.isUnfinished) ?? []).map((pattern, i) => {
      const kind = `${slot.isUnfinished ? 'unfinished ' : ''}${name} part`;
      return { field, boost, set: patternSet(`${kind} ${JSON.stringify(slot.text)} (${i + 1})`, pattern) };
    });
  });
  const found = await findAnyWord(context, places);
  return {
    ...scaled(found, RANKING.compound * Math.min(1, slot.idf / found.idf || 1)),
    from: at,
    to: at + 1,
    slips: 1,
  };
}
