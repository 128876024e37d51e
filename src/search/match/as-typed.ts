import type { QueryTerm } from '../../analysis/analyzer.js';
import { sumOf } from '../../base/arrays.js';
import type { SearchContext } from '../context.js';
import { allWeight, anyWeight } from '../weights/weight.js';
import { concatenated } from './chains.js';
import { findCompletions } from './completions.js';
import { RANKING } from './ranking.js';
import {
  type Form,
  type Found,
  isFound,
  type Lattice,
  type Reading,
  type Slot,
  scaled,
  shifted,
  slotWeight,
} from './reading.js';
import { findSubstring } from './substring.js';
import type { FieldWord, Unit, Word } from './units.js';
import { findWord, withSpellings } from './word.js';

/** A longer run of a script without spaces is a sentence, of which a document need not have as much. */
const MAX_WORD_BIGRAMS = 8;

export interface UnitOptions {
  readonly isOnlyWord: boolean;
  readonly isUnfinished: boolean;
  /** Whether to take none of an analyzer's leeway that may be wrong. */
  readonly isExact?: boolean;
}

/** A unit's slots are those of the way in which most text fields split it. Any other way is one reading of them all. */
export async function readUnit(context: SearchContext, unit: Unit, options: UnitOptions): Promise<Lattice> {
  const claimOf = ([word]: Word[]) =>
    sumOf(word, ({ field, word: { kind } }) => (field.type === 'text' && kind !== 'substring' ? 1 : 0));
  const ways = [...unit.ways.values()].sort((a, b) => claimOf(b) - claimOf(a));
  const readWay = async (words: Word[]) =>
    inSequence(
      await Promise.all(
        words.map((word, i) =>
          readWord(context, word, { ...options, isUnfinished: options.isUnfinished && i === words.length - 1 }),
        ),
      ),
    );
  const [{ slots, readings }, ...others] = await Promise.all(ways.map(readWay));
  const rivals = others.map((other) => ({ ...asOne(other), from: 0, to: slots.length, rivalry: RANKING.otherWay }));
  return { slots, readings: [...readings, ...rivals.filter(isFound)] };
}

export function inSequence(lattices: readonly Lattice[]): Lattice {
  const slots: Slot[] = [];
  const readings: Reading[] = [];
  for (const lattice of lattices) {
    for (const reading of lattice.readings) readings.push(shifted(reading, slots.length));
    slots.push(...lattice.slots);
  }
  return { slots, readings };
}

/** All of a lattice, as one thing to find. Its chains are those of the first reading of each slot. */
export function asOne({ slots, readings }: Lattice): Found {
  const typed = slots.map((_, slot) => readings.find(({ from, to }) => from === slot && to === slot + 1));
  return {
    weight: anyWeight(readings.map(({ weight }) => weight)),
    complete: allWeight(slots.map((_, slot) => slotWeight(readings, slot))),
    documents: Math.min(...slots.map(({ documents }) => documents)),
    idf: sumOf(slots, ({ idf }) => idf),
    most: sumOf(readings, ({ most }) => most),
    chains: typed.map((reading) => reading?.chains ?? []).reduce(concatenated),
  };
}

/** A word by its parts, and by its wholes on top of them. */
async function readWord(context: SearchContext, word: Word, options: UnitOptions): Promise<Lattice> {
  const { kind, parts } = word[0].word;
  const { isUnfinished } = options;
  if (kind === 'substring') return oneSlot(await findSubstring(context, word));
  const last = parts.length - 1;
  const formOf = ({ field, boost, word, next }: FieldWord, form: QueryTerm, lastPart: number): Form => {
    const skip = (word.parts[lastPart + 1]?.position ?? next) - form.position - form.span;
    return { field, boost, form, skip };
  };
  const wholeForms = word.flatMap((one) => one.word.wholes.map((form) => formOf(one, form, last)));
  // The zeros inside a number count: 1.05 is not 1.5.
  const isExact = options.isExact === true || (last > 0 && /^\d+(?:\.\d[^.]*)?$/.test(wholeForms[0]?.form.term));
  const readPart = (part: number) => {
    const forms = word.map((one) => formOf(one, one.word.parts[part], part));
    return readSlot(context, forms, { isUnfinished: isUnfinished && part === last, isAttached: part > 0, isExact });
  };
  const [byParts, whole, wholeCompletions] = await Promise.all([
    Promise.all(parts.map((_, part) => readPart(part))).then(inSequence),
    wholeForms.length > 0 && findWord(context, wholeForms),
    isUnfinished && last > 0 && findCompletions(context, wholeForms),
  ]);
  const { slots, readings } = kind === 'run' ? oneSlot(asRun(byParts, word[0].word.minimumParts)) : byParts;
  const span = { from: 0, to: slots.length };
  const wholes: Reading[] = [];
  if (whole) {
    const idf = sumOf(slots, (slot) => slot.idf);
    // A whole is as telling as its parts together, even where few documents have the parts at all.
    const share = (options.isOnlyWord ? RANKING.onlyWhole : RANKING.whole) * Math.max(1, idf / whole.idf || 1);
    wholes.push({ ...scaled(whole, share), ...span });
  }
  if (wholeCompletions) wholes.push({ ...scaled(wholeCompletions, RANKING.completion), ...span, completes: true });
  return { slots, readings: [...readings, ...wholes.filter(isFound)] };
}

async function readSlot(
  context: SearchContext,
  forms: readonly Form[],
  { isUnfinished, isAttached, isExact }: Pick<Slot, 'isUnfinished' | 'isAttached'> & { isExact: boolean },
): Promise<Lattice> {
  const spelt = forms.map((form) => withSpellings(context, form, isUnfinished, isExact));
  const [typed, completions] = await Promise.all([
    findWord(context, spelt),
    isUnfinished && findCompletions(context, spelt),
  ]);
  const isCompleted = completions && isFound(completions);
  const stop = !isCompleted && forms.some(({ form }) => form.stop);
  const [{ form }] = forms;
  const documents = Math.max(typed.documents, isCompleted ? completions.documents : 0);
  const span = { from: 0, to: 1 };
  // On the way to "parker", `parke` has the stem of "park" by chance.
  const isWord = typed.chains.some(({ steps: [{ written }] }) => written?.documents !== 0);
  // The word as it stands is one of its own completions, and so gets both shares.
  const readings: Reading[] = isCompleted
    ? [
        { ...scaled(typed, 1 - RANKING.completion), ...span, completes: !isWord },
        { ...scaled(completions, RANKING.completion), ...span, completes: true },
      ]
    : [{ ...typed, ...span }];
  return {
    slots: [{ forms, text: form.surface ?? form.term, documents, idf: typed.idf, stop, isUnfinished, isAttached }],
    readings: readings.filter(isFound),
  };
}

/** The bigrams of a script without spaces, of which `minimum` make the word. */
function asRun(bigrams: Lattice, minimum: number): Found {
  const weights = bigrams.slots.map((_, slot) => slotWeight(bigrams.readings, slot));
  const enough = weights.length > MAX_WORD_BIGRAMS ? Math.ceil(minimum / 2) : minimum;
  return { ...asOne(bigrams), weight: anyWeight(weights, enough), complete: anyWeight(weights, minimum) };
}

function oneSlot(found: Found): Lattice {
  return {
    slots: [
      {
        forms: [],
        text: '',
        documents: found.documents,
        idf: found.idf,
        stop: false,
        isUnfinished: false,
        isAttached: false,
      },
    ],
    readings: isFound(found) ? [{ ...found, from: 0, to: 1 }] : [],
  };
}
