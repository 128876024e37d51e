import { IntList, partitionPoint } from '../base/arrays.js';
import { ByteReader, ByteWriter, type Memory, memoryOf } from '../base/bytes.js';
import { compress, DECOMPRESS_SLACK, decompress, leaveUncompressed } from '../base/lz4.js';
import { decodeUtf8, encodeUtf8, writeUtf8 } from '../base/utf8.js';
import type { CachedFile } from '../store/page-cache.js';
import type { PageStream } from '../store/page-writer.js';
import { PAGE_BYTES } from '../store/pages.js';
import { AddressSeries } from './header.js';

/*
 * Descriptor = List(Varint(documents in the block) NextAddress)
 * Block      = Varint(bytes in the document){documents} Sized(LZ4 of the documents, end to end)
 */

/** A block ends once it holds this much. Larger blocks compress better, and cost each hit more to fetch and unpack. */
const BLOCK_BYTES = 14 * 1024;
const MAX_BLOCK_DOCUMENTS = 512;

export interface StoredBlock {
  readonly documents: number;
  readonly record: Uint8Array;
}

/** How new segments are laid out. */
export interface PageOptions {
  /** How far pages are filled. Smaller ones make a larger index, of which a search reads less. */
  readonly pageBytes?: number;
  /** For an index that is only published: documents are left uncompressed, since deflate alone makes them smaller. */
  readonly isDeflatedLater?: boolean;
}

/** Gathers documents into compressed blocks, and hands each on as it fills. */
export class StoredBlockBuilder {
  private readonly content = new ByteWriter(1024);
  private readonly sizes = new IntList();
  private readonly compressed = new ByteWriter();
  private readonly blockBytes: number;
  private readonly compress: typeof compress;

  /** Blocks shrink with pages, so that a block still takes about one. */
  constructor(
    private readonly emit: (block: StoredBlock) => void,
    { pageBytes = PAGE_BYTES, isDeflatedLater }: PageOptions = {},
  ) {
    this.compress = isDeflatedLater ? leaveUncompressed : compress;
    this.blockBytes = (BLOCK_BYTES * pageBytes) / PAGE_BYTES;
  }

  addText(text: string): void {
    if (text.length > this.blockBytes) {
      this.addBytes(encodeUtf8(text));
      return;
    }
    const start = this.content.length;
    this.content.length = writeUtf8(text, this.content.reserve(3 * text.length), start);
    this.endDocument(start);
  }

  addBytes(bytes: Uint8Array): void {
    // A large document gets a block to itself, so that small neighbours are not fetched with it.
    if (bytes.length > this.blockBytes) this.endBlock();
    const start = this.content.length;
    this.content.append(bytes);
    this.endDocument(start);
  }

  endBlock(): void {
    const { sizes, compressed } = this;
    if (sizes.length === 0) return;
    compressed.length = 0;
    this.compress(this.content.view(), compressed);
    const record = new ByteWriter(compressed.length + 3 * sizes.length + 16);
    for (const size of sizes.view()) record.varint(size);
    record.sized(compressed.view());
    this.emit({ documents: sizes.length, record: record.view() });
    sizes.length = 0;
    this.content.length = 0;
  }

  private endDocument(start: number): void {
    this.sizes.push(this.content.length - start);
    if (isFull(this.content.length, this.sizes.length, this.blockBytes)) this.endBlock();
  }
}

function isFull(bytes: number, documents: number, blockBytes = BLOCK_BYTES): boolean {
  return bytes >= blockBytes || documents >= MAX_BLOCK_DOCUMENTS;
}

export class StoredWriter {
  private readonly entries = new ByteWriter();
  private readonly addresses = new AddressSeries();
  private blocks = 0;

  constructor(private readonly stream: PageStream) {}

  add({ documents, record }: StoredBlock): void {
    this.entries.varint(documents);
    this.addresses.write(this.entries, this.stream.add(record));
    this.blocks++;
  }

  finish(): ByteWriter {
    const descriptor = new ByteWriter();
    descriptor.varint(this.blocks);
    descriptor.append(this.entries.view());
    return descriptor;
  }
}

/** Where blocks of ordinary size are unpacked, so that reading a hit allocates only its text. */
let sharedOutput: Memory | undefined;

/** One fetched block. */
export class LoadedBlock implements StoredBlock {
  readonly record: Uint8Array;
  /** Document `i` of the block is at [offsets[i], offsets[i + 1]) once unpacked. */
  private readonly offsets = [0];
  private readonly compressedOffset: number;

  constructor(
    private readonly page: Memory,
    offset: number,
    readonly firstDoc: number,
    readonly documents: number,
  ) {
    const input = new ByteReader(page, offset);
    for (let i = 0; i < documents; i++) this.offsets.push(this.offsets[i] + input.varint());
    const compressedBytes = input.varint();
    this.compressedOffset = input.position;
    this.record = page.bytes.subarray(offset, input.position + compressedBytes);
  }

  /** Whether a merge would gain nothing by packing it again. */
  get isFull(): boolean {
    return isFull(this.offsets[this.documents], this.documents);
  }

  /** Unpacks no further than this document. */
  text(doc: number): string {
    const size = this.offsets[this.documents] + DECOMPRESS_SLACK;
    sharedOutput ??= memoryOf(new Uint8Array(4 * BLOCK_BYTES));
    const output = size <= sharedOutput.bytes.length ? sharedOutput : memoryOf(new Uint8Array(size));
    const end = this.offsets[doc - this.firstDoc + 1];
    decompress(this.page, this.compressedOffset, output, end);
    return decodeUtf8(output.bytes, this.offsets[doc - this.firstDoc], end);
  }

  /** The bytes of each document. */
  unpack(): Uint8Array[] {
    const { offsets, documents } = this;
    const output = memoryOf(new Uint8Array(offsets[documents] + DECOMPRESS_SLACK));
    decompress(this.page, this.compressedOffset, output, offsets[documents]);
    return Array.from({ length: documents }, (_, i) => output.bytes.subarray(offsets[i], offsets[i + 1]));
  }
}

/** Blocks fetched at once when reading them all. */
const READ_AHEAD = 32;

export class StoredDocuments {
  private readonly firstDocs: Int32Array;
  private readonly pages: Int32Array;
  private readonly offsets: Int32Array;

  constructor(
    private readonly file: CachedFile,
    descriptor: ByteReader,
  ) {
    const blocks = descriptor.varint();
    this.firstDocs = new Int32Array(blocks + 1);
    this.pages = new Int32Array(blocks);
    this.offsets = new Int32Array(blocks);
    const address = new AddressSeries();
    for (let block = 0; block < blocks; block++) {
      this.firstDocs[block + 1] = this.firstDocs[block] + descriptor.varint();
      address.read(descriptor);
      this.pages[block] = address.page;
      this.offsets[block] = address.offset;
    }
  }

  async texts(docs: readonly number[]): Promise<string[]> {
    const blockOf = (doc: number) => partitionPoint(0, this.pages.length, (block) => this.firstDocs[block + 1] > doc);
    return (await this.load(docs.map(blockOf))).map((block, i) => block.text(docs[i]));
  }

  async *blocks(): AsyncGenerator<LoadedBlock> {
    for (let first = 0; first < this.pages.length; first += READ_AHEAD) {
      yield* await this.load(
        Array.from({ length: Math.min(READ_AHEAD, this.pages.length - first) }, (_, i) => first + i),
      );
    }
  }

  private async load(blocks: readonly number[]): Promise<LoadedBlock[]> {
    const { firstDocs, offsets } = this;
    const pages = await this.file.pages(blocks.map((block) => this.pages[block]));
    return blocks.map(
      (block, i) =>
        new LoadedBlock(pages[i], offsets[block], firstDocs[block], firstDocs[block + 1] - firstDocs[block]),
    );
  }
}
