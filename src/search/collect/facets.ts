import { type BitSet, END } from '../../base/bit-set.js';
import { ArgumentError, quote } from '../../base/errors.js';
import { TopList } from '../../base/heap.js';
import { type Limits, limitError } from '../../base/limits.js';
import { checkOptions, countOption, namesOption } from '../../base/options.js';
import { compareValues, type FieldValue } from '../../index/field-values.js';
import type { Field } from '../../schema/field.js';
import { checkFacets } from '../check-options.js';
import type { Corpus, Leaf } from '../corpus.js';
import type { FacetOptions, SearchOptions } from '../request.js';
import type { FacetCount, FacetStats, SearchResult } from '../result.js';
import { type Buckets, bucketsOf } from './buckets.js';
import { ValueSearch } from './value-search.js';
import { checkWholeValues, valuesOf } from './values.js';

/** Gives, by leaf, the documents that match; with `ignoring`, as if the filter said nothing of that field. */
export type Matches = (ignoring?: string) => Promise<(BitSet | undefined)[]>;

export async function countFacets(
  corpus: Corpus,
  matches: Matches,
  { facets = {}, timeZone }: SearchOptions,
): Promise<Pick<SearchResult, 'facets' | 'facetStats'>> {
  if (!Array.isArray(facets)) checkOptions('facets', facets);
  checkFacets(facets);
  const wanted = Array.isArray(facets)
    ? namesOption('facets', facets).map((name) => [name, true])
    : Object.entries(facets);
  const counted = await Promise.all(
    (wanted as [string, true | FacetOptions][]).map(async ([name, given]) => {
      const options = given === true ? {} : given;
      checkOptions(`The facet ${name}`, options);
      const field = corpus.field(options.field ?? name);
      return { name, counts: [], ...(field && (await countFacet(corpus, matches, field, { timeZone, ...options }))) };
    }),
  );
  const stats = counted.flatMap(({ name, stats }) => (stats ? [[name, stats]] : []));
  return {
    facets: Object.fromEntries(counted.map(({ name, counts }) => [name, counts])),
    ...(stats.length > 0 && { facetStats: Object.fromEntries(stats) }),
  };
}

async function countFacet(
  corpus: Corpus,
  matches: Matches,
  field: Field,
  options: FacetOptions,
): Promise<{ counts: FacetCount[]; stats?: FacetStats }> {
  checkWholeValues(corpus, field);
  const buckets = bucketsOf(field, options);
  const limit = countOption("A facet's limit", options.limit, 10);
  const search = searchOf(options.search, corpus.limits);
  const docs = await matches(options.multiSelect ? field.name : undefined);
  const counts = new Map<FieldValue, number>(buckets.always?.map((key) => [key, 0]));
  const found = await corpus.inEachLeaf((leaf) => countInLeaf(corpus, leaf, field, docs[leaf.at], buckets, counts));
  const top = new TopList<[FieldValue, number]>(
    buckets.isOrdered ? Infinity : limit,
    (a, b) => (buckets.isOrdered ? 0 : b[1] - a[1]) || compareValues(a[0], b[0]),
  );
  for (const entry of counts) if (!search || search.finds(String(buckets.label(entry[0])))) top.offer(entry);
  return {
    counts: top.sorted().map(([key, count]) => ({ value: buckets.label(key), count })),
    stats: field.type === 'number' ? statsOf(found as number[][]) : undefined,
  };
}

function searchOf(text: unknown, limits: Limits): ValueSearch | undefined {
  if (text === undefined) return undefined;
  if (typeof text !== 'string') throw new ArgumentError(`A facet's search must be text, not ${quote(text)}.`);
  if (text.length > limits.queryLength) throw limitError(limits, 'queryLength', "A facet's search is too long");
  return new ValueSearch(text);
}

/** Each list is in rising order. */
function statsOf(lists: readonly number[][]): FacetStats | undefined {
  const ends = lists.flatMap((values) => (values.length > 0 ? [values[0], values[values.length - 1]] : []));
  return ends.length > 0 ? { min: Math.min(...ends), max: Math.max(...ends) } : undefined;
}

/** A document counts once in a bucket, however many of its values fall in it. Gives the values found, in order. */
async function countInLeaf(
  corpus: Corpus,
  leaf: Leaf,
  field: Field,
  docs: BitSet | undefined,
  buckets: Buckets,
  counts: Map<FieldValue, number>,
): Promise<FieldValue[]> {
  const values = docs && (await valuesOf(corpus, leaf, field));
  if (!values) return [];
  const column = await values.column.load();
  const { deleted } = leaf.segment;
  const byOrdinal = new Int32Array(values.size);
  const withSeveral: number[] = [];
  for (let doc = docs.next(0); doc !== END; doc = docs.next(doc + 1)) {
    if (deleted?.has(doc)) continue;
    const start = column.start(doc);
    const end = column.end(doc);
    for (let i = start; i < end; i++) byOrdinal[column.ordinalAt(i)]++;
    if (end - start > 1 && buckets.keysOf) withSeveral.push(doc);
  }
  const ordinals: number[] = [];
  for (let ordinal = 0; ordinal < values.size; ordinal++) if (byOrdinal[ordinal] > 0) ordinals.push(ordinal);
  const add = (key: FieldValue, count: number) => counts.set(key, (counts.get(key) ?? 0) + count);
  const keysByOrdinal = new Map<number, readonly FieldValue[]>();
  const found = await values.valuesAt(ordinals);
  for (const [i, value] of found.entries()) {
    const keys = buckets.keysOf?.(value) ?? [value];
    for (const key of keys) add(key, byOrdinal[ordinals[i]]);
    if (withSeveral.length > 0) keysByOrdinal.set(ordinals[i], keys);
  }
  for (const doc of withSeveral) {
    const seen = new Set<FieldValue>();
    for (let i = column.start(doc); i < column.end(doc); i++) {
      for (const key of keysByOrdinal.get(column.ordinalAt(i)) ?? []) {
        if (seen.has(key)) add(key, -1);
        seen.add(key);
      }
    }
  }
  return found;
}
