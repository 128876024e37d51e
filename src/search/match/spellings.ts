import { type Automaton, DEAD } from '../../base/automaton.js';
import { levenshteinAutomaton } from '../../query/automata/levenshtein.js';
import type { SearchContext } from '../context.js';
import { type Candidate, candidatesOf, cheapest, isKnown, likeliest, mayBeTypo } from '../suggest/candidates.js';
import { automatonSet, fuzzySet } from '../weights/fuzzy-set.js';
import { anyWeight, boosted, NOTHING } from '../weights/weight.js';
import { completionsWeight } from './completions.js';
import { RANKING } from './ranking.js';
import { type Clause, type Form, formsClause } from './word.js';

/**
 * Tried in turn until one finds a word. The first letter is seldom wrong, and with it fixed only a small part of the
 * dictionary is fetched.
 */
const REACHES = [
  { leastLength: 4, maxEdits: 1, prefixLength: 1 },
  { leastLength: 4, maxEdits: 1, prefixLength: 0 },
  { leastLength: 7, maxEdits: 2, prefixLength: 1 },
];
const MAX_CORRECTIONS = 5;
const MAX_NEAR_SPELLINGS = 50;

/** A word that the index lacks, matched to its nearest neighbours; `undefined` if it has none. */
export async function correctedClause(
  context: SearchContext,
  allForms: readonly Form[],
  isUnfinished: boolean,
): Promise<Clause | undefined> {
  const forms = allForms.filter(({ field }) => field.type === 'text');
  if (forms.length === 0) return undefined;
  const [{ field, form }] = forms;
  const typed = form.surface ?? form.term;
  if (!mayBeTypo(typed) || (await isKnown(context, field, form.term))) return undefined;
  const isDoubtful = ({ text }: Candidate) =>
    field.analyzer.queryWords(text)[0]?.parts[0].stop && !haveSameLetters(text, typed);
  const near = await correctionsOf(context, forms, typed);
  // A stop word is near to much, and in nearly every document; so it needs more than nearness, if there is a choice.
  const candidates = near.every(isDoubtful) ? near : near.filter((candidate) => !isDoubtful(candidate));
  const unfinished =
    isUnfinished && typed.length >= REACHES[0].leastLength ? await startsNear(context, forms, typed) : undefined;
  const matched = candidates.length > 0 ? candidates : (unfinished?.candidates ?? []);
  if (matched.length === 0) return undefined;
  if (!context.corrections.some(({ word }) => word === typed)) {
    context.corrections.push({ word: typed, matched: matched.map(({ text }) => text) });
  }
  const idf = sharedIdf(context, forms, matched);
  const [best, others] = await Promise.all([
    clauseOfWords(context, forms, matched.slice(0, 1), idf),
    clauseOfWords(context, forms, matched.slice(1), idf),
  ]);
  const weight = anyWeight([
    boosted(best.weight, RANKING.correction),
    boosted(others.weight, RANKING.nearSpelling),
    boosted(unfinished?.weight ?? NOTHING, RANKING.completion * RANKING.nearSpelling),
  ]);
  return { ...best, weight };
}

async function correctionsOf(context: SearchContext, forms: readonly Form[], typed: string): Promise<Candidate[]> {
  const fields = forms.map(({ field }) => field);
  const letters = [...typed];
  if (letters.length < REACHES[0].leastLength) {
    // Any other edit to so short a word makes a different word of it.
    const near = await likeliest(context, fields, typed, REACHES[0], Infinity);
    return near.filter(({ text }) => haveSameLetters(text, typed));
  }
  for (const reach of REACHES) {
    const found =
      letters.length < reach.leastLength ? [] : await likeliest(context, fields, typed, reach, MAX_CORRECTIONS);
    if (found.length > 0) return found;
  }
  return [];
}

function haveSameLetters(a: string, b: string): boolean {
  return [...a].sort().join() === [...b].sort().join();
}

/** The words whose start is one edit from what has been typed so far. */
async function startsNear(context: SearchContext, forms: readonly Form[], typed: string) {
  const set = automatonSet(
    `start near ${JSON.stringify(typed)}`,
    withAnyEnding(levenshteinAutomaton(typed, REACHES[0])),
  );
  const all = await candidatesOf(
    context,
    forms.map(({ field }) => field),
    set,
  );
  const candidates = await cheapest(context, all, ({ documents }) => -documents, MAX_CORRECTIONS);
  return { candidates, weight: await completionsWeight(context, forms, () => set) };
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

/** A word as typed, and below it all those within `maxEdits`. */
export async function withNearSpellings(
  context: SearchContext,
  forms: readonly Form[],
  typed: Clause,
  maxEdits: number,
): Promise<Clause> {
  const word = forms[0].form.surface ?? forms[0].form.term;
  const all = await candidatesOf(
    context,
    forms.map(({ field }) => field),
    fuzzySet(word, { maxEdits }),
  );
  const distanceOf = ({ terms }: Candidate) => terms[0].distance;
  const near = await cheapest(
    context,
    all,
    (other) => distanceOf(other) + 1 / (1 + other.documents),
    MAX_NEAR_SPELLINGS,
  );
  const idf = sharedIdf(context, forms, near);
  const byDistance = await Promise.all(
    [1, 2].map(async (distance) => {
      const words = near.filter((other) => distanceOf(other) === distance);
      return boosted((await clauseOfWords(context, forms, words, idf)).weight, RANKING.nearSpelling / distance);
    }),
  );
  return { ...typed, weight: anyWeight([typed.weight, ...byDistance]), stop: false };
}

/** All variants are as rare as the commonest, so that a rare misspelling does not outrank the word itself. */
function sharedIdf({ corpus }: SearchContext, forms: readonly Form[], words: readonly Candidate[]): number {
  const documents = Math.max(0, ...words.map(({ documents }) => documents));
  return corpus.idf(
    documents,
    forms.map(({ field }) => field),
  );
}

/** Any of these words, each with its other forms, in the place that `forms` have in the query. */
async function clauseOfWords(
  context: SearchContext,
  forms: readonly Form[],
  words: readonly Candidate[],
  idf: number,
): Promise<Clause> {
  const wordForms = words.flatMap(({ text }) =>
    forms.map(({ field, boost, form }) => {
      const [read] = field.analyzer.stems ? field.analyzer.queryWords(text) : [];
      const { term, surface } = (read?.parts.length === 1 ? read.parts[0] : read?.wholes[0]) ?? { term: text };
      return { field, boost, form: { ...form, term, surface, stop: false } };
    }),
  );
  if (wordForms.length === 0) return { weight: NOTHING, idf, stop: false, anchors: [] };
  return formsClause(context, wordForms, idf);
}
