import type { Analyzer } from '../../analysis/analyzer.js';
import { listOf, sumOf } from '../../base/arrays.js';
import { ArgumentError, quote } from '../../base/errors.js';
import { remembered } from '../../base/lazy.js';
import { phraseQuery } from '../../query/analyzed.js';
import type { SearchContext } from '../context.js';
import type { Synonyms } from '../request.js';
import { phraseMatcher, positionalWeight } from '../weights/phrase.js';
import { anyWeight, boosted, type Weight } from '../weights/weight.js';
import { asOne, inSequence, readUnit } from './as-typed.js';
import type { SearchedField } from './fields.js';
import { RANKING } from './ranking.js';
import { type Found, type Lattice, NOT_FOUND, type Reading, scaled } from './reading.js';
import { type Unit, unitsOf } from './units.js';

export interface TypedText {
  readonly text: string;
  readonly fields: readonly SearchedField[];
  readonly units: readonly Unit[];
  readonly typed: Lattice;
  /** The first slot of each unit, and then the number of slots. */
  readonly firstSlots: readonly number[];
}

/** What each word or phrase also finds, by its terms. */
interface Thesaurus {
  readonly alternatives: Map<string, Set<string>>;
  /** How many terms the longest key has. */
  longest: number;
}

const thesauri = new WeakMap<Synonyms, Map<Analyzer, Thesaurus>>();

function termsOf(analyzer: Analyzer, text: string): string[] {
  return analyzer.queryWords(text).flatMap(({ parts }) => parts.map(({ term }) => term));
}

/** Each entry as what is typed and what that also finds. */
function entriesOfSynonyms(synonyms: Synonyms): [string, readonly string[]][] {
  const refuse = (what: unknown) =>
    new ArgumentError(`synonyms must be like [['tv', 'television']] or { nyc: ['new york'] }; ${quote(what)} is not.`);
  const checked = (texts: unknown): string[] => {
    if (Array.isArray(texts) && texts.every((text) => typeof text === 'string')) return texts;
    throw refuse(texts);
  };
  if (!Array.isArray(synonyms)) return Object.entries(synonyms).map(([key, texts]) => [key, checked(listOf(texts))]);
  return synonyms.map(checked).flatMap((group) => group.map((key): [string, string[]] => [key, group]));
}

function thesaurusOf(synonyms: Synonyms, analyzer: Analyzer): Thesaurus {
  const make = () => {
    const thesaurus: Thesaurus = { alternatives: new Map(), longest: 0 };
    for (const [typed, texts] of entriesOfSynonyms(synonyms)) {
      const terms = termsOf(analyzer, typed);
      const alternatives = remembered(thesaurus.alternatives, terms.join(' '), () => new Set<string>());
      for (const text of texts) if (text !== typed) alternatives.add(text);
      thesaurus.longest = Math.max(thesaurus.longest, terms.length);
    }
    return thesaurus;
  };
  return remembered(
    remembered(thesauri, synonyms, () => new Map()),
    analyzer,
    make,
  );
}

/** A reading for each longest run of units that has synonyms. */
export async function synonymReadings(context: SearchContext, search: TypedText): Promise<Reading[]> {
  const { text, fields, units, firstSlots } = search;
  const { analyzer } = (fields.find(({ field }) => field.type === 'text') ?? fields[0]).field;
  const { alternatives, longest } = thesaurusOf(context.synonyms as Synonyms, analyzer);
  const keys = units.map(({ start, end }) => termsOf(analyzer, text.slice(start, end)).join(' '));
  const readings: Promise<Reading>[] = [];
  for (let first = 0, end = 0; first < units.length; first = Math.max(end, first + 1)) {
    let texts: Set<string> | undefined;
    for (end = Math.min(first + longest, units.length); end > first; end--) {
      texts = alternatives.get(keys.slice(first, end).join(' '));
      if (texts) break;
    }
    if (texts) readings.push(anyOfThese(context, search, [...texts], firstSlots[first], firstSlots[end]));
  }
  return Promise.all(readings);
}

async function anyOfThese(
  context: SearchContext,
  { fields, typed }: TypedText,
  texts: readonly string[],
  from: number,
  to: number,
): Promise<Reading> {
  const idf = sumOf(typed.slots.slice(from, to), (slot) => slot.idf);
  const alternatives = (await Promise.all(texts.map((text) => findSynonym(context, fields, text))))
    // A synonym that is rarer than what was typed does not score more for that.
    .map((found) => scaled(found, RANKING.synonym * Math.min(1, idf / found.idf || 1)));
  const weights = alternatives.map(({ weight }) => weight);
  const most = Math.max(0, ...alternatives.map((found) => found.most));
  const documents = sumOf(alternatives, (found) => found.documents);
  return { weight: anyWeight(weights, 1, 0), documents, idf, most, chains: [], from, to, rivalry: 0 };
}

/** Several words must stand together as a phrase, where the fields can tell. */
async function findSynonym(context: SearchContext, fields: readonly SearchedField[], text: string): Promise<Found> {
  const inFields = async (searched: readonly SearchedField[]) => {
    const units = unitsOf(text, searched, context.corpus.limits);
    if (units.length === 0) return { ...NOT_FOUND, words: 0 };
    const options = { isOnlyWord: false, isUnfinished: false };
    const found = asOne(inSequence(await Promise.all(units.map((unit) => readUnit(context, unit, options)))));
    return { ...found, weight: found.complete as Weight, words: units.length };
  };
  const all = await inFields(fields);
  if (all.words < 2) return all;
  const weights = await Promise.all(
    fields.map(async (searched) => {
      const phrase = searched.field.positions ? phraseQuery(searched.field, text, 0) : undefined;
      if (phrase?.type !== 'phrase') return (await inFields([searched])).weight;
      return boosted(
        await positionalWeight(context, searched.field, phraseMatcher(phrase.terms)),
        Math.min(searched.boost, 1),
      );
    }),
  );
  return { ...all, weight: anyWeight(weights, 1, 0) };
}
