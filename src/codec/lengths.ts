import { grown, IntList } from '../base/arrays.js';
import { type ByteReader, ByteWriter } from '../base/bytes.js';
import { bitWidth } from '../base/packed-ints.js';
import type { CachedFile } from '../store/page-cache.js';
import type { PageStream } from '../store/page-writer.js';
import type { Address } from '../store/pages.js';
import { isSparse, readAddress, SPARSE, writeAddress } from './header.js';

/*
 * Descriptor = Varint(documents with the field) Varint(their total length) Address
 * Record     = Byte(length code){documents}
 *            | (Varint(doc - previous doc) Byte(length code)){documents with the field}               if sparse
 *
 * A length is a count of tokens, in one byte as Lucene keeps it: exact below 24, and above that to four significant bits.
 */

const EXACT_LENGTHS = 24;

export function encodeLength(length: number): number {
  const rest = length - EXACT_LENGTHS;
  if (rest < 8) return length;
  const shift = bitWidth(rest) - 4;
  return EXACT_LENGTHS + (((shift + 1) << 3) | ((rest >>> shift) & 7));
}

/** The length that each code stands for. */
export const LENGTHS = Int32Array.from({ length: 256 }, (_, code) => {
  const rest = code - EXACT_LENGTHS;
  return rest < 8 ? code : EXACT_LENGTHS + (((rest & 7) | 8) << ((rest >>> 3) - 1));
});

/** One field's length codes on their way into a segment. They take room only for the documents that have the field. */
export class LengthList {
  static readonly BYTES_EACH = 5;
  private readonly docs = new IntList();
  private codes = new Uint8Array(16);
  private byDoc: Uint8Array | undefined;

  /** Documents never fall. A further code for the last one replaces its first. */
  set(doc: number, code: number): void {
    const { docs } = this;
    if (docs.length === 0 || docs.items[docs.length - 1] !== doc) docs.push(doc);
    this.codes = grown(this.codes, docs.length);
    this.codes[docs.length - 1] = code;
    this.byDoc = undefined;
  }

  /** The code of each of a segment's documents. */
  inFull(documents: number): Uint8Array {
    if (this.byDoc?.length === documents) return this.byDoc;
    this.byDoc = new Uint8Array(documents);
    for (let i = 0; i < this.docs.length; i++) this.byDoc[this.docs.items[i]] = this.codes[i];
    return this.byDoc;
  }

  write(stream: PageStream, documents: number, totalLength: number): [descriptor: ByteWriter, version: number] {
    const descriptor = new ByteWriter();
    const sparse = isSparse(this.docs.length, documents);
    descriptor.varint(this.docs.length);
    descriptor.varint(totalLength);
    writeAddress(descriptor, stream.add(sparse ? this.listed() : this.inFull(documents)));
    return [descriptor, sparse ? SPARSE : 1];
  }

  private listed(): Uint8Array {
    const record = new ByteWriter();
    this.docs.view().forEach((doc, i, docs) => {
      record.varint(doc - (i > 0 ? docs[i - 1] : 0));
      record.byte(this.codes[i]);
    });
    // A record is never empty.
    if (record.length === 0) record.byte(0);
    return record.view();
  }
}

/** How long one text field is in each document of a segment. */
export class FieldLengths {
  /** Documents with at least one token in the field. */
  readonly documents: number;
  /** Exact, unlike the codes. */
  readonly totalLength: number;
  private readonly address: Address;

  constructor(
    private readonly file: CachedFile,
    descriptor: ByteReader,
    private readonly segmentDocuments: number,
    private readonly version = 1,
  ) {
    this.documents = descriptor.varint();
    this.totalLength = descriptor.varint();
    this.address = readAddress(descriptor);
  }

  /** Each document's length code. */
  async load(): Promise<Uint8Array> {
    if (this.version === SPARSE) {
      const codes = new Uint8Array(this.segmentDocuments);
      await this.forEach((doc, code) => {
        codes[doc] = code;
      });
      return codes;
    }
    const { page, offset } = this.address;
    return (await this.file.page(page)).bytes.subarray(offset, offset + this.segmentDocuments);
  }

  /** Visits the documents that have the field, in order. */
  async forEach(visit: (doc: number, code: number) => void): Promise<void> {
    if (this.version === SPARSE) {
      const input = await this.file.read(this.address);
      for (let i = 0, doc = 0; i < this.documents; i++) {
        doc += input.varint();
        visit(doc, input.byte());
      }
      return;
    }
    const codes = await this.load();
    for (let doc = 0; doc < codes.length; doc++) if (codes[doc] > 0) visit(doc, codes[doc]);
  }
}
