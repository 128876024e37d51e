import { type Automaton, DEAD } from '../../base/automaton.js';
import { levenshteinAutomaton } from '../../query/automata/levenshtein.js';
import type { SearchContext } from '../context.js';
import { type Candidate, candidatesOf, cheapest, commonestOf, likeliest } from '../suggest/candidates.js';
import { automatonSet, fuzzySet } from '../weights/fuzzy-set.js';
import { findCompletions } from './completions.js';
import { otherNumbers } from './plurals.js';
import { RANKING } from './ranking.js';
import { type Form, type Found, isFound, NOT_FOUND, type Reading, type Slot, scaled } from './reading.js';
import { fieldsOf, findWord, formsFor, idfOf, textForms } from './word.js';

/** How far from what was typed to look. */
export interface Reach {
  readonly maxEdits: number;
  readonly prefixLength: number;
  /** A shorter word is not looked for so far away. */
  readonly leastLength: number;
}

/** How many of the likeliest words are tried against the rest of a query. */
const MAX_TRIED = 40;
const MAX_NEAR_SPELLINGS = 50;

/** The words of the index that a slot may be a slip for, the likeliest first. */
export async function nearWords(context: SearchContext, { forms, text }: Slot, reach: Reach): Promise<Candidate[]> {
  const places = textForms(forms);
  const near = await likeliest(context, fieldsOf(places), text, reach, MAX_TRIED);
  // A stop word is near to much, and in nearly every document; so it needs more than nearness, if there is a choice.
  const isDoubtful = (word: Candidate) =>
    places[0].field.analyzer.queryWords(word.text)[0]?.parts[0].stop && !haveSameLetters(word.text, text);
  return near.every(isDoubtful) ? near : near.filter((word) => !isDoubtful(word));
}

export function haveSameLetters(a: string, b: string): boolean {
  return a.length === b.length && [...a].sort().join() === [...b].sort().join();
}

/** These words in a slot's place: the first as the likeliest correction, and the others below it. */
export async function correctedReadings(
  context: SearchContext,
  slot: Slot,
  from: number,
  words: readonly Candidate[],
  slips: number,
): Promise<Reading[]> {
  const forms = textForms(slot.forms);
  const idf = sharedIdf(context, forms, words);
  const readingOf = async (some: readonly Candidate[], share: number): Promise<Reading> => {
    const correction = { word: slot.text, matched: some.map(({ text }) => text) };
    return { ...scaled(await findWords(context, forms, some, idf), share), from, to: from + 1, slips, correction };
  };
  const readings = [readingOf(words.slice(0, 1), RANKING.correction), readingOf(words.slice(1), RANKING.nearSpelling)];
  return (await Promise.all(readings)).filter(isFound);
}

/** The words whose start is one edit from what has been typed so far. */
export async function nearStarts(context: SearchContext, slot: Slot, from: number, reach: Reach): Promise<Reading[]> {
  const forms = textForms(slot.forms);
  const name = `start near ${JSON.stringify(slot.text)} after ${reach.prefixLength}`;
  const set = automatonSet(name, withAnyEnding(levenshteinAutomaton(slot.text, reach)));
  const [found, matched] = await Promise.all([
    findCompletions(context, forms, () => set),
    commonestOf(context, fieldsOf(forms), set),
  ]);
  const correction = { word: slot.text, matched };
  const reading = { from, to: from + 1, slips: reach.maxEdits, completes: true, correction };
  return isFound(found) ? [{ ...scaled(found, RANKING.completion * RANKING.nearSpelling), ...reading }] : [];
}

/** Accepts whatever starts with something that `inner` accepts. State 0 is that of having seen such a start. */
function withAnyEnding(inner: Automaton): Automaton {
  const outer = (state: number) => (state === DEAD ? DEAD : inner.accepts(state) ? 0 : state + 1);
  return {
    prefix: inner.prefix,
    start: outer(inner.start),
    step: (state, codePoint) => (state === 0 ? 0 : outer(inner.step(state - 1, codePoint))),
    nextLive: (state, codePoint) => (state === 0 ? codePoint + 1 : inner.nextLive(state - 1, codePoint)),
    accepts: (state) => state === 0,
  };
}

/** A slot's plural or singular, in the fields that do not stem. */
export async function numberReadings(context: SearchContext, slot: Slot, from: number): Promise<Reading[]> {
  const forms = textForms(slot.forms).filter(({ field }) => !field.analyzer.stems);
  if (forms.length === 0) return [];
  const readings = otherNumbers(slot.text).map(async (text): Promise<Reading> => {
    const found = scaled(await findWord(context, formsFor(context, forms, text)), RANKING.correction);
    return { ...found, from, to: from + 1, isLoose: true, correction: { word: slot.text, matched: [text] } };
  });
  return (await Promise.all(readings)).filter(isFound);
}

/** All the words within `maxEdits` of a slot, as `word~` asks for. */
export async function fuzzyReadings(
  context: SearchContext,
  slot: Slot,
  from: number,
  maxEdits: number,
): Promise<Reading[]> {
  const { forms, text } = slot;
  const all = await candidatesOf(context, fieldsOf(forms), fuzzySet(text, { maxEdits }));
  const distanceOf = ({ terms }: Candidate) => terms[0].distance;
  const costOf = (other: Candidate) => distanceOf(other) + 1 / (1 + other.documents);
  const near = await cheapest(context, all, costOf, MAX_NEAR_SPELLINGS);
  const idf = sharedIdf(context, forms, near);
  const readings = [1, 2].map(async (slips): Promise<Reading> => {
    const words = near.filter((other) => distanceOf(other) === slips);
    const found = scaled(await findWords(context, forms, words, idf), RANKING.nearSpelling / slips);
    return { ...found, chains: [], from, to: from + 1, slips };
  });
  return (await Promise.all(readings)).filter(isFound);
}

/** All variants are as rare as the commonest, so that a rare misspelling does not outrank the word itself. */
function sharedIdf(context: SearchContext, forms: readonly Form[], words: readonly Candidate[]): number {
  return idfOf(context, forms, Math.max(0, ...words.map(({ documents }) => documents)));
}

/** Any of these words, each with its other forms, in the place that `forms` have in the query. */
async function findWords(
  context: SearchContext,
  forms: readonly Form[],
  words: readonly Candidate[],
  idf: number,
): Promise<Found> {
  if (words.length === 0) return NOT_FOUND;
  return findWord(
    context,
    words.flatMap(({ text }) => formsFor(context, forms, text)),
    idf,
  );
}
