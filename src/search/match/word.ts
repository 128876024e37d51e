import type { QueryTerm } from '../../analysis/analyzer.js';
import { sumOf } from '../../base/arrays.js';
import { quote } from '../../base/errors.js';
import { lazy } from '../../base/lazy.js';
import type { SearchContext } from '../context.js';
import { isLive } from '../weights/liveness.js';
import { blendedWeight, type WeightedTerm } from '../weights/term.js';
import { allWeight, anyWeight, boosted, NOTHING, type Weight } from '../weights/weight.js';
import { completionsWeight } from './completions.js';
import type { SearchedField } from './fields.js';
import type { Anchor } from './nearness.js';
import { RANKING } from './ranking.js';
import type { Word } from './units.js';

const spellings = lazy(() => import('./spellings.js'));
const substring = lazy(() => import('./substring.js'));

/** A longer run of a script without spaces is a sentence, of which a document need not have as much. */
const MAX_WORD_BIGRAMS = 8;

/** What some of a query's text matches. */
export interface Clause {
  readonly weight: Weight;
  readonly idf: number;
  /** Whether it is only stop words. */
  readonly stop: boolean;
  readonly anchors: readonly Anchor[];
}

export interface WordOptions {
  /** Whether the query wants all of its words, and so all of a compound's parts. */
  readonly isRequired: boolean;
  readonly isOnlyWord: boolean;
  readonly isUnfinished: boolean;
  /** Whether to correct the parts that the index lacks. */
  readonly typos: boolean;
  readonly maxEdits: number;
}

/** A term to look for in one field. */
export interface Form extends SearchedField {
  readonly form: QueryTerm;
}

/** One part of a word, or its whole, in all fields at once: BM25F, with the form as typed counting most. */
export async function formsClause(context: SearchContext, forms: readonly Form[], sharedIdf?: number): Promise<Clause> {
  const { corpus } = context;
  const found = await Promise.all(
    forms.map(({ field, form: { term, surface } }) =>
      Promise.all([context.term(field, term), surface !== undefined && context.term(field, surface, true)]),
    ),
  );
  const terms: WeightedTerm[] = [];
  let documents = 0;
  found.forEach(([stem, typed], i) => {
    const factor = forms[i].boost * RANKING.occurrence;
    terms.push({ term: stem, factor: typed ? factor * RANKING.otherForm : factor });
    if (typed) terms.push({ term: typed, factor: factor * (1 - RANKING.otherForm) });
    documents = Math.max(documents, stem.documents);
  });
  const fields = forms.map(({ field }) => field);
  const idf = sharedIdf ?? corpus.idf(documents, fields);
  const stop = forms.some(({ form }) => form.stop);
  const stems = found.map(([stem]) => stem);
  if (!(await isLive(corpus, stems))) return { weight: NOTHING, idf, stop, anchors: [] };
  const anchors = forms.map(({ form: { position, span }, boost }, i) => ({
    term: stems[i],
    position,
    span,
    boost,
    idf,
    stop,
  }));
  const [{ form }] = forms;
  return { weight: blendedWeight(corpus, `word ${quote(form.surface ?? form.term)}`, terms, idf), idf, stop, anchors };
}

/** A word by its parts, and by its wholes on top of them. */
export async function wordClause(context: SearchContext, word: Word, options: WordOptions): Promise<Clause> {
  const { kind, parts: firstParts, minimumParts } = word[0].word;
  if (kind === 'substring') return (await substring()).substringClause(context, word);
  const partForms = (part: number) => word.map(({ field, boost, word }) => ({ field, boost, form: word.parts[part] }));
  const wholeForms = word.flatMap(({ field, boost, word }) => word.wholes.map((form) => ({ field, boost, form })));
  const last = firstParts.length - 1;
  const [parts, whole, wholeCompletions] = await Promise.all([
    Promise.all(
      firstParts.map((_, i) => partClause(context, partForms(i), options, options.isUnfinished && i === last)),
    ),
    wholeForms.length > 0 && formsClause(context, wholeForms),
    options.isUnfinished && last > 0 ? completionsWeight(context, wholeForms) : NOTHING,
  ]);
  if (last === 0 && !whole) return parts[0];

  const stop = parts.every((part) => part.stop);
  const idf = sumOf(parts, (part) => part.idf);
  let minimum = minimumParts;
  if (kind === 'compound' && !options.isRequired && !options.isOnlyWord) minimum = 1;
  if (kind === 'run' && !options.isRequired && parts.length > MAX_WORD_BIGRAMS) minimum = Math.ceil(minimum / 2);
  const byParts = combined(parts, minimum);
  const share = options.isOnlyWord ? RANKING.onlyWhole : RANKING.whole;
  // A whole is as telling as its parts together, even where few documents have the parts at all.
  const byWhole = whole ? boosted(whole.weight, share * Math.max(1, idf / whole.idf || 1)) : NOTHING;
  const weight = anyWeight([byParts, byWhole, boosted(wholeCompletions, RANKING.completion)]);
  return { weight, idf, stop, anchors: parts.flatMap((part) => part.anchors) };
}

async function partClause(
  context: SearchContext,
  forms: readonly Form[],
  { typos, maxEdits }: WordOptions,
  isUnfinished: boolean,
): Promise<Clause> {
  const [typed, completions] = await Promise.all([
    formsClause(context, forms),
    isUnfinished ? completionsWeight(context, forms) : NOTHING,
  ]);
  if (maxEdits > 0) return (await spellings()).withNearSpellings(context, forms, typed, maxEdits);
  if (completions !== NOTHING) {
    // The word as it stands is one of its own completions, and so gets both shares.
    const weight = anyWeight([boosted(typed.weight, 1 - RANKING.completion), boosted(completions, RANKING.completion)]);
    return { ...typed, weight, stop: false };
  }
  if (typed.weight !== NOTHING || !typos || typed.stop) return typed;
  return (await (await spellings()).correctedClause(context, forms, isUnfinished)) ?? typed;
}

/** At least `minimum` of the clauses. Stop words only add a little to the score, unless there is nothing else. */
export function combined(clauses: readonly Clause[], minimum: number): Weight {
  const stops = clauses.filter(({ stop }) => stop);
  const hasOthers = stops.length < clauses.length;
  const weights = clauses.filter(({ stop }) => !(stop && hasOthers)).map(({ weight }) => weight);
  const optional = hasOthers ? boosted(anyWeight(stops.map(({ weight }) => weight)), RANKING.stopWord) : NOTHING;
  return allWeight(minimum >= weights.length ? weights : [anyWeight(weights, minimum)], optional);
}
