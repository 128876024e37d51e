import { type BitSet, END } from '../../base/bit-set.js';
import { TopList } from '../../base/heap.js';
import { checkOptions, countOption, namesOption } from '../../base/options.js';
import { compareValues, type FieldValue } from '../../index/field-values.js';
import type { Field } from '../../schema/field.js';
import { checkFacets } from '../check-options.js';
import type { Corpus, Leaf } from '../corpus.js';
import type { FacetOptions, SearchOptions } from '../request.js';
import type { FacetCount } from '../result.js';
import { type Buckets, bucketsOf } from './buckets.js';
import { checkWholeValues, valuesOf } from './values.js';

/** Gives, by leaf, the documents that match; with `ignoring`, as if the filter said nothing of that field. */
export type Matches = (ignoring?: string) => Promise<(BitSet | undefined)[]>;

export async function countFacets(
  corpus: Corpus,
  matches: Matches,
  { facets = {}, timeZone }: SearchOptions,
): Promise<Record<string, FacetCount[]>> {
  if (!Array.isArray(facets)) checkOptions('facets', facets);
  checkFacets(facets);
  const wanted = Array.isArray(facets)
    ? namesOption('facets', facets).map((name) => [name, true])
    : Object.entries(facets);
  const counted = (wanted as [string, true | FacetOptions][]).map(async ([name, given]) => {
    const options = given === true ? {} : given;
    checkOptions(`The facet ${name}`, options);
    const field = corpus.field(options.field ?? name);
    if (!field) return [name, []];
    checkWholeValues(corpus, field);
    const buckets = bucketsOf(field, { timeZone, ...options });
    const limit = countOption("A facet's limit", options.limit, 10);
    const docs = await matches(options.multiSelect ? field.name : undefined);
    const counts = new Map<FieldValue, number>(buckets.always?.map((key) => [key, 0]));
    await corpus.inEachLeaf((leaf) => countInLeaf(corpus, leaf, field, docs[leaf.at], buckets, counts));
    const top = new TopList<[FieldValue, number]>(
      buckets.isOrdered ? Infinity : limit,
      (a, b) => (buckets.isOrdered ? 0 : b[1] - a[1]) || compareValues(a[0], b[0]),
    );
    for (const entry of counts) top.offer(entry);
    return [name, top.sorted().map(([key, count]) => ({ value: buckets.label(key), count }))];
  });
  return Object.fromEntries(await Promise.all(counted));
}

/** A document counts once in a bucket, however many of its values fall in it. */
async function countInLeaf(
  corpus: Corpus,
  leaf: Leaf,
  field: Field,
  docs: BitSet | undefined,
  buckets: Buckets,
  counts: Map<FieldValue, number>,
): Promise<void> {
  const values = docs && (await valuesOf(corpus, leaf, field));
  if (!values) return;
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
  for (const [i, value] of (await values.valuesAt(ordinals)).entries()) {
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
}
