import { sumOf } from '../../base/arrays.js';
import { lazy } from '../../base/lazy.js';
import type { MatchQuery } from '../../query/query.js';
import type { SearchContext } from '../context.js';
import { termWeight } from '../weights/term.js';
import { anyWeight, boosted, NOTHING, type Weight } from '../weights/weight.js';
import { searchedFields } from './fields.js';
import { withNearness } from './nearness.js';
import { type Unit, unitsOf } from './units.js';
import { type Clause, combined, type WordOptions, wordClause } from './word.js';

const synonyms = lazy(() => import('./synonyms.js'));

/** Of fields that split a word differently, the best counts in full and the others for this much. */
const OTHER_WAYS = 0.3;

/** Free text, with the default ranking. */
export async function matchWeight(context: SearchContext, query: MatchQuery): Promise<Weight> {
  const { corpus } = context;
  const { text } = query;
  const fields = searchedFields(corpus, query.fields);
  const units = unitsOf(text, fields, corpus.limits);
  const isRequired = query.operator === 'and';
  const clauseOf = (unit: Unit, typos = query.typos !== false) =>
    unitClause(context, unit, {
      isRequired,
      isOnlyWord: units.length === 1,
      // A space after the last word says that it is finished.
      isUnfinished: query.prefix === true && unit === units.at(-1) && !/\s/.test(text.slice(unit.end)),
      typos,
      maxEdits: query.maxEdits ?? 0,
    });
  const clauses = context.synonyms
    ? await (await synonyms()).clausesWithSynonyms(context, { text, fields, units, isRequired, clauseOf })
    : await Promise.all(units.map((unit) => clauseOf(unit)));
  const { weight, anchors } = joined(clauses, isRequired);

  const keywordFields = units.length > 1 ? fields.filter(({ field }) => field.type === 'keyword') : [];
  const asOneKeyword = await Promise.all(
    keywordFields.map(async ({ field, boost }) =>
      boosted(termWeight(corpus, await context.term(field, text.trim())), boost * units.length),
    ),
  );
  return anyWeight([withNearness(corpus, weight, anchors), ...asOneKeyword]);
}

/** Neighbouring clauses as one. */
export function joined(clauses: readonly Clause[], isRequired: boolean): Clause {
  if (clauses.length === 1) return clauses[0];
  return {
    weight: clauses.length === 0 ? NOTHING : combined(clauses, isRequired ? clauses.length : 1),
    idf: sumOf(clauses, ({ idf }) => idf),
    stop: clauses.every(({ stop }) => stop),
    anchors: clauses.flatMap(({ anchors }) => anchors),
  };
}

/** Typos are corrected only where no field has the text as it stands. */
async function unitClause(context: SearchContext, unit: Unit, options: WordOptions): Promise<Clause> {
  const read = async (typos: boolean): Promise<Clause> => {
    const ways = await Promise.all(
      [...unit.ways.values()].map(async (words) => {
        const clauses = await Promise.all(words.map((word) => wordClause(context, word, { ...options, typos })));
        return joined(clauses, options.isRequired);
      }),
    );
    if (ways.length === 1) return ways[0];
    const weights = ways.map(({ weight }) => weight);
    const stop = ways.some(({ stop }) => stop);
    return {
      weight: anyWeight(weights, 1, OTHER_WAYS),
      idf: ways[0].idf,
      stop,
      anchors: ways.flatMap((way) => way.anchors),
    };
  };
  const asTyped = await read(false);
  return asTyped.weight === NOTHING && options.typos ? read(true) : asTyped;
}
