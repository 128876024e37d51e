import { partitionPoint } from '../base/arrays.js';
import { type ByteReader, ByteWriter } from '../base/bytes.js';
import type { CachedFile } from '../store/page-cache.js';
import type { PageStream } from '../store/page-writer.js';
import { CHUNK_SIZE, type LoadedArray, PagedArray, writePagedArray } from './paged-array.js';

/*
 * Descriptor = PagedArray(high word){values} PagedArray(low word){values} Float64(first value of the chunk){chunks}
 *              PagedArray(index of first doc){values + 1} PagedArray(doc)
 *
 * The distinct values of a number, date or boolean field in rising order, and the documents in the order of their
 * values: a range is one run of that list. A value's IEEE 754 words are packed apart, since the high words of sorted
 * values are close together, and the low words of small integers are 0.
 */

const scratch = new DataView(new ArrayBuffer(8));

/** Documents grouped by value: those of `values[i]` are `docs[starts[i] .. starts[i + 1])`, rising. */
export interface ValueGroups {
  values: Float64Array;
  starts: Int32Array;
  docs: Int32Array;
}

/** Groups the pairs `docs[i]`, `values[i]`, whose documents never fall. A pair that repeats is kept once. */
export function groupByValue(docs: Int32Array, values: Float64Array): ValueGroups {
  const sorted = values.slice().sort();
  const starts = new Int32Array(sorted.length + 1);
  let distinct = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i > 0 && sorted[i] === sorted[distinct - 1]) continue;
    starts[distinct] = i;
    sorted[distinct++] = sorted[i];
  }
  const ends = starts.slice(0, distinct);
  const grouped = new Int32Array(docs.length);
  for (let i = 0; i < docs.length; i++) {
    const ordinal = partitionPoint(0, distinct, (at) => sorted[at] >= values[i]);
    if (ends[ordinal] === starts[ordinal] || grouped[ends[ordinal] - 1] !== docs[i]) grouped[ends[ordinal]++] = docs[i];
  }
  let kept = 0;
  for (let ordinal = 0; ordinal < distinct; ordinal++) {
    const from = starts[ordinal];
    starts[ordinal] = kept;
    for (let i = from; i < ends[ordinal]; i++) grouped[kept++] = grouped[i];
  }
  starts[distinct] = kept;
  return {
    values: sorted.subarray(0, distinct),
    starts: starts.subarray(0, distinct + 1),
    docs: grouped.subarray(0, kept),
  };
}

export function writeNumbers(stream: PageStream, { values, starts, docs }: ValueGroups): ByteWriter {
  const high = new Int32Array(values.length);
  const low = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    scratch.setFloat64(0, values[i]);
    high[i] = scratch.getInt32(0);
    low[i] = scratch.getInt32(4);
  }
  const descriptor = new ByteWriter();
  writePagedArray(stream, high, descriptor);
  writePagedArray(stream, low, descriptor);
  for (let i = 0; i < values.length; i += CHUNK_SIZE) descriptor.float64(values[i]);
  writePagedArray(stream, starts, descriptor);
  writePagedArray(stream, docs, descriptor);
  return descriptor;
}

/** The value-sorted index of one field. */
export class Numbers {
  /** How many distinct values there are. */
  readonly size: number;
  private readonly high: PagedArray;
  private readonly low: PagedArray;
  private readonly chunkFirsts: number[];
  /** Where each ordinal's documents start in `docs`. */
  readonly starts: PagedArray;
  readonly docs: PagedArray;

  constructor(file: CachedFile, descriptor: ByteReader) {
    this.high = new PagedArray(file, descriptor);
    this.low = new PagedArray(file, descriptor);
    this.size = this.high.length;
    this.chunkFirsts = Array.from({ length: Math.ceil(this.size / CHUNK_SIZE) }, () => descriptor.float64());
    this.starts = new PagedArray(file, descriptor);
    this.docs = new PagedArray(file, descriptor);
  }

  /** Fetches all values; or, given `ordinals`, at least those. */
  async load(ordinals?: readonly number[]): Promise<LoadedNumbers> {
    const load = (words: PagedArray) => (ordinals ? words.loadAt(ordinals) : words.load());
    return new LoadedNumbers(...(await Promise.all([load(this.high), load(this.low)])));
  }

  /**
   * Finds the least value for which `isPast` holds, as it must for all above it. Gives its ordinal, and where its
   * documents start in `docs`; past the last value, the counts of both.
   */
  async seek(isPast: (value: number) => boolean): Promise<{ ordinal: number; firstDoc: number }> {
    const chunk = partitionPoint(0, this.chunkFirsts.length, (i) => isPast(this.chunkFirsts[i])) - 1;
    if (chunk < 0) return { ordinal: 0, firstDoc: 0 };
    const from = chunk * CHUNK_SIZE;
    const to = Math.min(from + CHUNK_SIZE, this.size);
    const [values, starts] = await Promise.all([this.load([from]), this.starts.load(from, to + 1)]);
    const ordinal = partitionPoint(from, to, (i) => isPast(values.get(i)));
    return { ordinal, firstDoc: starts.get(ordinal) };
  }
}

export class LoadedNumbers {
  constructor(
    private readonly high: LoadedArray,
    private readonly low: LoadedArray,
  ) {}

  get(ordinal: number): number {
    scratch.setInt32(0, this.high.get(ordinal));
    scratch.setInt32(4, this.low.get(ordinal));
    return scratch.getFloat64(0);
  }
}
