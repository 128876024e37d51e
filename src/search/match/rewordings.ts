import type { Rewording } from '../../analysis/analyzer.js';
import { sumOf } from '../../base/arrays.js';
import { remembered } from '../../base/lazy.js';
import type { SearchContext } from '../context.js';
import { prefixSet, termSetWeight } from '../weights/term-set.js';
import { allWeight, anyWeight, boosted, NOTHING } from '../weights/weight.js';
import { asOne, inSequence, readUnit } from './as-typed.js';
import type { SearchedField } from './fields.js';
import { type Cutting, findInPieces } from './pieces.js';
import { RANKING } from './ranking.js';
import { type Found, isFound, NOT_FOUND, type Reading, scaled } from './reading.js';
import { inRow } from './spacing.js';
import type { TypedText } from './synonyms.js';
import { unitsOf } from './units.js';
import { detailsOf, withDetails } from './written.js';

/** Pasted text may have any number. */
const MAX_REWORDINGS = 32;
/** A code that more documents have whole is seldom also written in groups, other than thousands. */
const RARE_CODE = 5;
/** A shorter one is grouped only in thousands. */
const SHORTEST_CODE = 5;
/** A shorter code has no groups of one character but its first. */
const LONG_CODE = 9;

/** A rewording of whole units, and the fields whose analyzers gave it. */
interface Other extends Rewording {
  readonly from: number;
  readonly to: number;
  readonly fields: SearchedField[];
}

/** Readings of the other ways that analyzers know to write parts of the text: "10.000" for `10000`. */
export async function rewordedReadings(context: SearchContext, search: TypedText): Promise<Reading[]> {
  const { slots } = search.typed;
  const readings = othersOf(search).map(async (other) => {
    const { from, to, text, start, end } = other;
    const idf = sumOf(slots.slice(from, to), (slot) => slot.idf);
    const isAsTyped = text === search.text.slice(start, end);
    const { isUnfinished } = slots[to - 1];
    const found = await Promise.all([
      isAsTyped ? [] : findOther(context, other, isUnfinished),
      other.isCode ? findRegrouped(context, other, idf, isUnfinished) : [],
    ]);
    return found
      .flat()
      .filter(isFound)
      .map((one) => ({
        // What is rarer than what was typed does not score more for that.
        ...scaled(one, RANKING.correction * Math.min(1, idf / one.idf || 1)),
        from,
        to,
        isLoose: true,
        rivalry: RANKING.otherWay,
      }));
  });
  return (await Promise.all(readings)).flat();
}

function othersOf({ text, fields, units, typed, firstSlots }: TypedText): Other[] {
  const byAnalyzer = new Map<unknown, Rewording[]>();
  const others = new Map<string, Other>();
  for (const searched of fields) {
    const { leeway } = searched.field.analyzer;
    for (const given of remembered(byAnalyzer, leeway, () => leeway?.rewordings(text) ?? [])) {
      const first = units.findIndex(({ end }) => end > given.start);
      const last = units.findLastIndex(({ start }) => start < given.end);
      const [from, to] = [firstSlots[first], firstSlots[last + 1]];
      if (first < 0 || last < first || typed.slots.slice(from, to).every(({ stop }) => stop)) continue;
      if (given.isLastResort && typed.slots[from].documents > 0) continue;
      // Part of a compound is reworded with the rest around it.
      const [before, after] = [text.slice(units[first].start, given.start), text.slice(given.end, units[last].end)];
      const other = {
        ...given,
        from,
        to,
        start: units[first].start,
        end: units[last].end,
        text: before + given.text + after,
      };
      const isCode = given.isCode && /^\w+$/.test(other.text);
      const known = remembered(others, `${from} ${to} ${other.text}`, () => ({ ...other, isCode, fields: [] }));
      if (!known.fields.includes(searched)) known.fields.push(searched);
    }
  }
  return [...others.values()].slice(0, MAX_REWORDINGS);
}

async function findOther(
  context: SearchContext,
  { text, fields, needsNotes }: Other,
  isUnfinished: boolean,
): Promise<Found> {
  // First, since most such words are in no index: "valü" for `value`.
  const written = needsNotes && withDetails(await detailsOf(context, text, fields, isUnfinished));
  const units = written === NOTHING ? [] : unitsOf(text, fields, context.corpus.limits);
  if (units.length === 0) return NOT_FOUND;
  const lattices = units.map((unit) =>
    readUnit(context, unit, { isOnlyWord: false, isUnfinished: isUnfinished && unit === units.at(-1), isExact: true }),
  );
  const lattice = inSequence(await Promise.all(lattices));
  const found = asOne(lattice);
  const words = found.complete ?? NOTHING;
  if (words === NOTHING) return NOT_FOUND;
  const all = lattice.slots.length > 1 ? inRow(words, found.chains) : words;
  return { ...found, weight: written ? allWeight([boosted(written, 0), all]) : all, complete: undefined };
}

/** A code in any groups; or, while it is being typed, its first groups and the start of another. */
async function findRegrouped(
  context: SearchContext,
  other: Other,
  idf: number,
  isUnfinished: boolean,
): Promise<Found[]> {
  const text = other.text.toLowerCase();
  const fields = other.fields.map(({ field }) => field);
  const terms = text.length < SHORTEST_CODE ? [] : await Promise.all(fields.map((field) => context.term(field, text)));
  if (terms.length === 0 || terms.some(({ documents }) => documents > RARE_CODE)) {
    const thousands: Cutting = (start, end) => (text.length - end) % 3 === 0 && start === Math.max(0, end - 3);
    return [await findInPieces(context, fields, { text, idf }, thousands)];
  }
  const anyGroups: Cutting = (start, end) => start === 0 || end - start > 1 || text.length >= LONG_CODE;
  const lastGroups = isUnfinished ? [0, 1, 2, 3].filter((length) => text.length - length >= SHORTEST_CODE) : [0];
  return Promise.all(
    lastGroups.map(async (length) => {
      const [groups, started] = [text.slice(0, text.length - length), prefixSet(text.slice(text.length - length))];
      const found = await findInPieces(context, fields, { text: groups, idf }, anyGroups);
      if (length === 0) return found;
      const goesOn = anyWeight(fields.map((field) => termSetWeight(context, field, started)));
      return scaled({ ...found, weight: allWeight([found.weight, boosted(goesOn, 0)]) }, RANKING.completion);
    }),
  );
}
