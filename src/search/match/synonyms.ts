import type { Analyzer } from '../../analysis/analyzer.js';
import { listOf } from '../../base/arrays.js';
import { ArgumentError, quote } from '../../base/errors.js';
import { remembered } from '../../base/lazy.js';
import { phraseQuery } from '../../query/analyzed.js';
import type { SearchContext } from '../context.js';
import type { Synonyms } from '../request.js';
import { prepare } from '../weights/prepare.js';
import { anyWeight, boosted, NOTHING, type Weight } from '../weights/weight.js';
import type { SearchedField } from './fields.js';
import { joined } from './match.js';
import { RANKING } from './ranking.js';
import { type Unit, unitsOf } from './units.js';
import { type Clause, wordClause } from './word.js';

export interface FreeText {
  readonly text: string;
  readonly fields: readonly SearchedField[];
  readonly units: readonly Unit[];
  readonly isRequired: boolean;
  clauseOf(unit: Unit, typos?: boolean): Promise<Clause>;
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

/** One clause for each unit; or for each longest run of units that has synonyms, which then match in its place. */
export function clausesWithSynonyms(context: SearchContext, search: FreeText): Promise<Clause[]> {
  const { text, fields, units, clauseOf } = search;
  if (units.length === 0) return Promise.resolve([]);
  const { analyzer } = (fields.find(({ field }) => field.type === 'text') ?? fields[0]).field;
  const { alternatives, longest } = thesaurusOf(context.synonyms as Synonyms, analyzer);
  const keys = units.map(({ start, end }) => termsOf(analyzer, text.slice(start, end)).join(' '));
  const clauses: Promise<Clause>[] = [];
  for (let first = 0, end = 0; first < units.length; first = Math.max(end, first + 1)) {
    let texts: Set<string> | undefined;
    for (end = Math.min(first + longest, units.length); end > first; end--) {
      texts = alternatives.get(keys.slice(first, end).join(' '));
      if (texts) break;
    }
    clauses.push(
      texts ? withAlternatives(context, search, units.slice(first, end), [...texts]) : clauseOf(units[first]),
    );
  }
  return Promise.all(clauses);
}

async function withAlternatives(
  context: SearchContext,
  search: FreeText,
  units: readonly Unit[],
  texts: readonly string[],
): Promise<Clause> {
  const [typed, alternatives] = await Promise.all([
    Promise.all(units.map((unit) => search.clauseOf(unit, false))).then((all) => joined(all, search.isRequired)),
    Promise.all(texts.map((text) => alternative(context, search.fields, text))),
  ]);
  // A synonym that is rarer than what was typed does not score more for that.
  const weights = alternatives.map(({ weight, idf }) =>
    boosted(weight, RANKING.synonym * (typed.weight === NOTHING ? 1 : Math.min(1, typed.idf / idf || 1))),
  );
  return { ...typed, weight: anyWeight([typed.weight, ...weights], 1, 0), stop: false };
}

/** Several words must stand together as a phrase, where the fields can tell. */
async function alternative(
  context: SearchContext,
  fields: readonly SearchedField[],
  text: string,
): Promise<{ weight: Weight; idf: number }> {
  const options = { isRequired: true, isOnlyWord: false, isUnfinished: false, typos: false, maxEdits: 0 };
  const inField = async (searched: readonly SearchedField[]) => {
    const words = unitsOf(text, searched, context.corpus.limits).flatMap(({ ways }) => [...ways.values()][0]);
    return { words, ...joined(await Promise.all(words.map((word) => wordClause(context, word, options))), true) };
  };
  const all = await inField(fields);
  if (all.words.length < 2) return all;
  const weights = await Promise.all(
    fields.map(async (searched) =>
      searched.field.positions
        ? boosted(await prepare(context, phraseQuery(searched.field, text, 0)), Math.min(searched.boost, 1))
        : (await inField([searched])).weight,
    ),
  );
  return { weight: anyWeight(weights, 1, 0), idf: all.idf };
}
