import { BitSet } from '../../base/bit-set.js';
import { QueryError, quote } from '../../base/errors.js';
import { type FieldValue, valuesOfDocs } from '../../index/field-values.js';
import type { BoostingQuery, DistinctQuery, FieldValueQuery, RecencyQuery } from '../../query/query.js';
import { parseDateSpan } from '../../schema/dates.js';
import type { FieldType } from '../../schema/definition.js';
import { valuesOf } from '../collect/values.js';
import type { Corpus, Leaf } from '../corpus.js';
import { type Condition, conditionDocs } from './filter.js';
import { multiplied, NOTHING, setWeight, type Weight } from './weight.js';

const DAY = 24 * 60 * 60 * 1000;

const MODIFIERS = { none: (x: number) => x, log: (x: number) => Math.log(2 + x), sqrt: Math.sqrt };

export function demoted(inner: Weight, demote: Condition, { factor = 0.5 }: BoostingQuery): Weight {
  return multiplied(inner, async (leaf) => {
    const docs = await conditionDocs(demote, leaf);
    return docs && { name: 'demotion', most: Math.max(factor, 1), of: (doc) => (docs.has(doc) ? factor : 1) };
  });
}

export function byFieldValue(corpus: Corpus, inner: Weight, query: FieldValueQuery): Weight {
  const { field, factor = 1, modifier = 'none', missing = 1 } = query;
  checkType(corpus, query, 'number');
  const factorOf = (value: number) => Math.max(MODIFIERS[modifier](factor * value) || 0, 0);
  return multiplied(inner, async (leaf) => {
    const { valueAt, extremes } = await loadNumbers(leaf, field);
    const most = Math.max(...[missing, ...extremes].map(factorOf));
    return { name: `value of ${field}`, most, of: (doc) => factorOf(valueAt(doc) ?? missing) };
  });
}

export function byRecency(corpus: Corpus, inner: Weight, query: RecencyQuery): Weight {
  const { field, halfLifeDays, origin = Date.now(), floor = 0.1 } = query;
  checkType(corpus, query, 'date');
  const time = typeof origin === 'string' ? parseDateSpan(origin)?.first : +origin;
  if (time === undefined) throw new QueryError(`The origin of a recency query must be a date, not ${quote(origin)}.`);
  return multiplied(inner, async (leaf) => {
    const { valueAt } = await loadNumbers(leaf, field);
    const share = (doc: number) => 0.5 ** (Math.abs((valueAt(doc) ?? Infinity) - time) / (halfLifeDays * DAY));
    return { name: `recency of ${field}`, most: 1, of: (doc) => Math.min(floor + (1 - floor) * share(doc), 1) };
  });
}

function checkType(corpus: Corpus, query: FieldValueQuery | RecencyQuery, wanted: FieldType): void {
  const type = corpus.field(query.field)?.type ?? wanted;
  if (type === wanted) return;
  throw new QueryError(`A ${query.type} query needs a ${wanted} field, and ${quote(query.field)} is a ${type}.`);
}

/** Each document's greatest value, and the least and greatest in the segment. */
async function loadNumbers({ reader }: Leaf, field: string) {
  const numbers = reader.numbers(field);
  const [values, column] = await Promise.all([numbers?.load(), reader.column(field)?.load()]);
  return {
    extremes: numbers && values ? [values.get(0), values.get(numbers.size - 1)] : [],
    valueAt(doc: number): number | undefined {
      const ordinal = column?.greatest(doc) ?? -1;
      return ordinal < 0 ? undefined : values?.get(ordinal);
    },
  };
}

/** A document with no value shares none, and so is kept. */
export async function distinctWeight(corpus: Corpus, { field: name, keep }: DistinctQuery): Promise<Weight> {
  const field = corpus.field(name);
  if (!field) return NOTHING;
  const leaves = await corpus.inEachLeaf(async (leaf) => {
    const docs = [...Array(leaf.reader.documents).keys()].filter((doc) => leaf.segment.isLive(doc));
    const values = await valuesOfDocs(await valuesOf(corpus, leaf, field), docs, false);
    return { docs, values, kept: new BitSet(leaf.reader.documents) };
  });
  const seen = new Set<FieldValue>();
  const inOrder = <T>(items: T[]) => (keep === 'last' ? items.toReversed() : items);
  for (const { docs, values, kept } of inOrder(leaves)) {
    for (const i of inOrder([...docs.keys()])) {
      const value = values[i];
      if (value === null || !seen.has(value)) kept.add(docs[i]);
      if (value !== null) seen.add(value);
    }
  }
  return setWeight(`distinct ${name}`, (leaf) => leaves[leaf.at].kept);
}
