import { type ByteReader, ByteWriter } from '../base/bytes.js';
import { bitWidth } from '../base/packed-ints.js';
import type { CachedFile } from '../store/page-cache.js';
import type { PageStream } from '../store/page-writer.js';
import type { Address } from '../store/pages.js';
import { readAddress, writeAddress } from './header.js';

/*
 * Descriptor = Varint(documents with the field) Varint(their total length) Address
 * Record     = Byte(length code){documents}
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

export function writeLengths(stream: PageStream, codes: Uint8Array, totalLength: number): ByteWriter {
  let documents = 0;
  for (let doc = 0; doc < codes.length; doc++) if (codes[doc] > 0) documents++;
  const descriptor = new ByteWriter();
  descriptor.varint(documents);
  descriptor.varint(totalLength);
  writeAddress(descriptor, stream.add(codes));
  return descriptor;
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
  ) {
    this.documents = descriptor.varint();
    this.totalLength = descriptor.varint();
    this.address = readAddress(descriptor);
  }

  /** Each document's length code. */
  async load(): Promise<Uint8Array> {
    const { page, offset } = this.address;
    return (await this.file.page(page)).bytes.subarray(offset, offset + this.segmentDocuments);
  }
}
