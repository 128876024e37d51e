import { partitionPoint } from '../base/arrays.js';
import { type ByteReader, ByteWriter } from '../base/bytes.js';
import type { CachedFile } from '../store/page-cache.js';
import type { PageStream } from '../store/page-writer.js';
import { isSparse, SPARSE } from './header.js';
import { type LoadedArray, PagedArray, writePagedArray } from './paged-array.js';

/*
 * Descriptor = Varint(documents with a value) Varint(values)
 *              ( PagedArray(ordinal + 1, or 0 for none){documents}                     if those two are equal
 *              | PagedArray(ordinal + 1){values} PagedArray(index of first value){documents + 1}
 *              | PagedArray(ordinal + 1){values} PagedArray(doc){values} )                 if sparse
 *
 * An ordinal is a value's place among the field's sorted keywords or numbers, so sorting and counting need no values.
 */

/**
 * `docs` lists the documents with ordinal 0, then those with ordinal 1, and so on; those of ordinal `i` start at
 * `starts[i]`, and `starts` ends with the length of `docs`.
 */
export function writeColumn(
  stream: PageStream,
  documents: number,
  docs: Int32Array,
  starts: Int32Array,
): [descriptor: ByteWriter, version: number] {
  if (isSparse(docs.length, documents)) return [writeSparse(stream, docs, starts), SPARSE];
  const firstValue = new Int32Array(documents + 1);
  let withValue = 0;
  for (let i = 0; i < docs.length; i++) if (++firstValue[docs[i] + 1] === 1) withValue++;
  const multiValued = docs.length > withValue;
  for (let doc = 0; doc < documents; doc++) firstValue[doc + 1] += firstValue[doc];

  const nextValue = firstValue.slice();
  const values = new Int32Array(multiValued ? docs.length : documents);
  for (let ordinal = 0; ordinal + 1 < starts.length; ordinal++) {
    for (let i = starts[ordinal]; i < starts[ordinal + 1]; i++) {
      values[multiValued ? nextValue[docs[i]]++ : docs[i]] = ordinal + 1;
    }
  }
  const descriptor = new ByteWriter();
  descriptor.varint(withValue);
  descriptor.varint(docs.length);
  writePagedArray(stream, values, descriptor);
  if (multiValued) writePagedArray(stream, firstValue, descriptor);
  return [descriptor, 1];
}

function writeSparse(stream: PageStream, docs: Int32Array, starts: Int32Array): ByteWriter {
  const ordinals = new Int32Array(docs.length);
  for (let ordinal = 0; ordinal + 1 < starts.length; ordinal++)
    ordinals.fill(ordinal + 1, starts[ordinal], starts[ordinal + 1]);
  const order = Int32Array.from(docs.keys()).sort((a, b) => docs[a] - docs[b] || a - b);
  const descriptor = new ByteWriter();
  descriptor.varint(new Set(docs).size);
  descriptor.varint(docs.length);
  for (const values of [ordinals, docs])
    writePagedArray(
      stream,
      order.map((i) => values[i]),
      descriptor,
    );
  return descriptor;
}

/** The ordinals of each document's values in one field. */
export class Column {
  /** Documents with at least one value. */
  readonly documents: number;
  /** How many values they have in all. */
  readonly totalLength: number;
  private readonly values: PagedArray;
  private readonly firstValue: PagedArray | undefined;
  /** In a sparse column, the document of each value. */
  private readonly docs: PagedArray | undefined;

  constructor(
    file: CachedFile,
    descriptor: ByteReader,
    private readonly segmentDocuments: number,
    version = 1,
  ) {
    this.documents = descriptor.varint();
    this.totalLength = descriptor.varint();
    this.values = new PagedArray(file, descriptor);
    if (version === SPARSE) this.docs = new PagedArray(file, descriptor);
    else if (this.multiValued) this.firstValue = new PagedArray(file, descriptor);
  }

  get multiValued(): boolean {
    return this.totalLength > this.documents;
  }

  /** Visits the documents that have a value, in order. */
  async forEach(visit: (doc: number) => void): Promise<void> {
    if (this.docs) {
      const docs = await this.docs.load();
      for (let i = 0; i < this.totalLength; i++) if (i === 0 || docs.get(i) > docs.get(i - 1)) visit(docs.get(i));
      return;
    }
    const column = await this.load();
    for (let doc = 0; doc < this.segmentDocuments; doc++) if (column.start(doc) < column.end(doc)) visit(doc);
  }

  /** Fetches the whole column; or, given `docs`, at least what is needed for those. */
  async load(docs?: readonly number[]): Promise<LoadedColumn> {
    if (this.docs) {
      const [values, holders] = await Promise.all([this.values.load(), this.docs.load()]);
      return new LoadedColumn(values, {
        get: (doc) => partitionPoint(0, this.totalLength, (i) => holders.get(i) >= doc),
      });
    }
    if (!this.firstValue) return new LoadedColumn(await (docs ? this.values.loadAt(docs) : this.values.load()));
    return new LoadedColumn(...(await Promise.all([this.values.load(), this.firstValue.load()])));
  }
}

/** A document's ordinals are distinct and rising: `ordinalAt(i)` for each `i` from `start(doc)` up to `end(doc)`. */
export class LoadedColumn {
  constructor(
    private readonly values: Pick<LoadedArray, 'get'>,
    private readonly firstValue?: Pick<LoadedArray, 'get'>,
  ) {}

  start(doc: number): number {
    return this.firstValue ? this.firstValue.get(doc) : doc;
  }

  end(doc: number): number {
    if (this.firstValue) return this.firstValue.get(doc + 1);
    return this.values.get(doc) === 0 ? doc : doc + 1;
  }

  ordinalAt(index: number): number {
    return this.values.get(index) - 1;
  }

  /** The ordinal of the document's least value, or -1 if it has none. */
  least(doc: number): number {
    if (!this.firstValue) return this.ordinalAt(doc);
    return this.start(doc) < this.end(doc) ? this.ordinalAt(this.start(doc)) : -1;
  }

  greatest(doc: number): number {
    if (!this.firstValue) return this.ordinalAt(doc);
    return this.start(doc) < this.end(doc) ? this.ordinalAt(this.end(doc) - 1) : -1;
  }
}
