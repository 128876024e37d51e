import type { SearchContext } from '../context.js';
import { commonestOf } from '../suggest/candidates.js';
import { prefixSet } from '../weights/term-set.js';
import { allWeight, boosted, docsOf, NOTHING, setWeight, type Weight } from '../weights/weight.js';
import { slotsWeight } from './all-words.js';
import { concatenated, docsWithChains } from './chains.js';
import { findCompletions } from './completions.js';
import { RANKING } from './ranking.js';
import {
  type Chain,
  type Form,
  type Found,
  isFound,
  type Lattice,
  NOT_FOUND,
  type Reading,
  type Slot,
  scaled,
} from './reading.js';
import type { Unit } from './units.js';
import { fieldsOf, findWord, formsFor, isRuledOut, textForms } from './word.js';

/** How many words may be typed for one: in a query of up to `FEW_WORDS`, and in a longer one. */
const MOST_PIECES = 4;
const FEW_WORDS = 8;
/** A shorter piece makes some word with most of its neighbours. */
const TELLING_LENGTH = 3;
/** An unfinished piece that is shorter starts too many words. */
const LEAST_UNFINISHED = 2;
/** A longer word is not split: each place costs two lookups. */
const MAX_SPLIT_LENGTH = 32;

/** Starts fetching the parts of the dictionary that `joinedReadings` will look in, with those of the words themselves. */
export function fetchJoinsAhead(context: SearchContext, units: readonly Unit[]): void {
  context.corpus.fetchAhead(() => {
    const words = units.flatMap(({ ways }) => [...ways.values()][0]).map(([word]) => word);
    const parts = words.flatMap(({ field, word }) =>
      word.parts.map(({ term, surface = term }) => ({ field, surface })),
    );
    return parts.slice(1).map(({ field, surface }, before) => context.lookup(field, parts[before].surface + surface));
  });
}

/** Neighbouring words as one word of the index: "toothbrush" for `tooth brush`. */
export async function joinedReadings(context: SearchContext, lattice: Lattice): Promise<Reading[]> {
  const { slots } = lattice;
  const mostPieces = slots.length <= FEW_WORDS ? MOST_PIECES : 2;
  const readings: Promise<Reading[]>[] = [];
  for (let from = 0; from < slots.length; from++) {
    for (let to = from + 2; to <= Math.min(from + mostPieces, slots.length); to++) {
      if (!mayJoin(slots[to - 2], slots[to - 1])) break;
      // The parts of a compound are found joined already.
      if (slots.slice(from + 1, to).some(({ isAttached }) => !isAttached))
        readings.push(joined(context, slots, from, to));
    }
  }
  return (await Promise.all(readings)).flat().map((reading) => whereLacking(lattice, reading));
}

const isTelling = ({ text, stop }: Slot) => !stop && text.length >= TELLING_LENGTH;

/** `2 5` is not 25. */
function mayJoin(first: Slot, second: Slot): boolean {
  return first.forms.length > 0 && second.forms.length > 0 && !(/\d$/.test(first.text) && /^\d/.test(second.text));
}

async function joined(context: SearchContext, slots: readonly Slot[], from: number, to: number): Promise<Reading[]> {
  const pieces = slots.slice(from, to);
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const text = pieces.map((piece) => piece.text).join('');
  const forms = formsFor(context, textForms(last.forms), text);
  // On the way to `john smith`, `john s` is not "johns", which has the stem of every "john".
  const addsEnding = forms.some(({ form }) => first.forms.some((piece) => piece.form.term === form.term));
  const mayGoOn = last.isUnfinished && last.text.length >= LEAST_UNFINISHED && pieces.slice(0, -1).some(isTelling);
  const [whole, started] = await Promise.all([
    forms.length === 0 || (addsEnding && last.isUnfinished && !isTelling(last)) ? NOT_FOUND : findWord(context, forms),
    mayGoOn ? commonestOf(context, fieldsOf(forms), prefixSet(text)) : [],
  ]);
  const word = pieces.map((piece, i) => (i === 0 || piece.isAttached ? '' : ' ') + piece.text).join('');
  const readings: Reading[] = [];
  if (isFound(whole)) {
    const slips = pieces.every(isTelling) && !addsEnding ? 0 : 1;
    const correction = { word, matched: [text] };
    readings.push({ ...scaled(whole, RANKING.correction), from, to, slips, isLoose: true, correction });
  }
  const longer = started.filter((other) => other !== text);
  if (longer.length > 0) {
    const found = scaled(await findCompletions(context, forms), RANKING.correction * RANKING.completion);
    readings.push({ ...found, from, to, slips: 1, completes: true, correction: { word, matched: longer } });
  }
  return readings;
}

/** A word as two that stand together: "power bank" for `powerbank`. Neither is shorter than `leastLength`. */
export async function splitReadings(
  context: SearchContext,
  lattice: Lattice,
  from: number,
  leastLength: number,
): Promise<Reading[]> {
  const slot = lattice.slots[from];
  const letters = [...slot.text];
  const places = textForms(slot.forms);
  if (places.length === 0 || letters.length > MAX_SPLIT_LENGTH || !/^[\p{L}\p{M}]{4,}$/u.test(slot.text)) return [];
  const split = async (at: number): Promise<Reading[]> => {
    const halves = [letters.slice(0, at).join(''), letters.slice(at).join('')];
    const firstForms = formsFor(context, places, halves[0]).map((form): Form => ({ ...form, skip: 0 }));
    const secondForms = formsFor(context, places, halves[1]);
    const completes = slot.isUnfinished && letters.length - at >= LEAST_UNFINISHED;
    if (isRuledOut(context, firstForms, false) || isRuledOut(context, secondForms, completes)) return [];
    const [first, second, completions] = await Promise.all([
      findWord(context, firstForms),
      findWord(context, secondForms),
      completes && findCompletions(context, secondForms),
    ]);
    if (!isFound(first)) return [];
    const share = Math.min(at, letters.length - at) >= TELLING_LENGTH ? RANKING.correction : RANKING.nearSpelling;
    const reading = { from, to: from + 1, slips: 1, correction: { word: slot.text, matched: [halves.join(' ')] } };
    const readings: Reading[] = [];
    if (isFound(second)) readings.push({ ...scaled(together(first, second), share), ...reading });
    if (completions && isFound(completions)) {
      readings.push({ ...scaled(together(first, completions), share * RANKING.completion), ...reading, completes });
    }
    return readings;
  };
  const cuts = [...letters.keys()].filter((at) => at >= leastLength && letters.length - at >= leastLength);
  return (await Promise.all(cuts.map(split))).flat().map((reading) => whereLacking(lattice, reading));
}

/** "Wi-Fi" is indexed both ways, and must not score twice: a reading counts only where the words as typed are lacking. */
function whereLacking(lattice: Lattice, reading: Reading): Reading {
  const { from, to, weight } = reading;
  const asTyped = slotsWeight(lattice, [...lattice.slots.keys()].slice(from, to));
  if (asTyped === NOTHING) return reading;
  const lacking = setWeight('spaced otherwise', async (leaf) => {
    const [docs, typed] = await Promise.all([docsOf(weight, leaf), asTyped.scorer(leaf, 0)]);
    return docs?.filter((doc) => typed?.seek(doc) !== doc);
  });
  return { ...reading, weight: allWeight([boosted(lacking, 0)], weight) };
}

/** Two words, where one follows the other. */
function together(first: Found, second: Found): Found {
  const chains = concatenated(first.chains, second.chains);
  const weight = inRow(allWeight([first.weight, second.weight]), chains);
  const documents = Math.min(first.documents, second.documents);
  return { weight, documents, idf: first.idf + second.idf, most: first.most + second.most, chains };
}

/** Those of `words` in which one of the chains stands. */
export function inRow(words: Weight, chains: readonly Chain[]): Weight {
  const adjacent = setWeight('one after the other', async (leaf) => {
    const docs = await docsOf(words, leaf);
    return docs && docsWithChains(leaf, chains, docs);
  });
  return allWeight([boosted(adjacent, 0)], words);
}
