import { shortLivedInts } from '../base/arrays.js';
import { type BitSet, END } from '../base/bit-set.js';
import { ByteReader, type Memory, memoryOf } from '../base/bytes.js';
import { PACK_SIZE, packValue, readPack } from '../base/packed-ints.js';
import { SkipTable } from './skip-table.js';
import type { TermEntry } from './term-entry.js';

export const NO_PAGE: Memory = memoryOf(new Uint8Array(0));

/**
 * Walks the documents of one posting list, a block at a time. It starts before the first, at -1, and ends at `END`.
 * Hot loops may read the block in `docs` and `frequencies()` themselves, and then call `moveTo`.
 */
export class PostingsCursor {
  doc = -1;
  /** The block that is unpacked, how many postings it has, and which of them is current. */
  block = -1;
  count = 0;
  index = 0;
  readonly docs: Int32Array;
  /** Only for lists of several blocks. */
  skips: SkipTable | undefined = undefined;
  entry!: TermEntry;

  private blocks = 0;
  private readonly input = new ByteReader(NO_PAGE);
  private readonly blockFrequencies: Int32Array;
  /** Where the block's frequencies lie while they are still packed, or -1. */
  private frequenciesOffset = -1;

  /** `capacity` is the length of the longest list that it will open. */
  constructor(capacity = PACK_SIZE) {
    this.docs = shortLivedInts(Math.min(capacity, PACK_SIZE));
    this.blockFrequencies = shortLivedInts(this.docs.length);
  }

  /** Starts on a list. `page` is the one that `entry` names, and is not read for an inline entry. */
  open(entry: TermEntry, page: Memory): this {
    this.entry = entry;
    this.blocks = Math.ceil(entry.documents / PACK_SIZE);
    this.skips = this.blocks > 1 ? new SkipTable(page, entry.offset, this.blocks) : undefined;
    this.input.moveTo(page, entry.offset);
    this.doc = -1;
    this.block = -1;
    this.count = 0;
    this.index = 0;
    return this;
  }

  next(): number {
    return this.moveTo(this.index + 1);
  }

  /** Goes to a later posting of this block; or, for an index past its last, to the start of the next block. */
  moveTo(index: number): number {
    if (index >= this.count) return this.enter(this.block + 1);
    this.index = index;
    this.doc = this.docs[index];
    return this.doc;
  }

  /** Goes to the first document at or after `target`, staying put if the current one is. */
  advance(target: number): number {
    if (this.doc >= target) return this.doc;
    const { docs } = this;
    if (this.count === 0 || docs[this.count - 1] < target) {
      const block = this.skips ? this.skips.blockOf(target, this.block + 1) : this.block + 1;
      if (this.enter(block) === END) return END;
      if (docs[this.count - 1] < target) return this.enter(this.blocks);
    }
    let index = this.index;
    while (index + 8 < this.count && docs[index + 8] < target) index += 8;
    while (docs[index] < target) index++;
    this.index = index;
    this.doc = docs[index];
    return this.doc;
  }

  /** Goes to the start of a block; past the last, to `END`. */
  enter(block: number): number {
    this.block = block;
    this.index = 0;
    if (block >= this.blocks) {
      this.count = 0;
      this.doc = END;
      return END;
    }
    this.count = Math.min(PACK_SIZE, this.entry.documents - block * PACK_SIZE);
    if (this.entry.inline) {
      this.docs[0] = this.entry.doc;
      this.blockFrequencies[0] = 1;
      this.frequenciesOffset = -1;
    } else {
      this.unpackDocs(block);
    }
    this.doc = this.docs[0];
    return this.doc;
  }

  /** Adds every document of the list to `set`, and ends at `END`. */
  addTo(set: BitSet): void {
    for (let block = 0; this.enter(block) !== END; block++) {
      for (let i = 0; i < this.count; i++) set.add(this.docs[i]);
    }
  }

  frequency(): number {
    if (this.frequenciesOffset < 0) return this.blockFrequencies[this.index];
    return packValue(this.input, this.frequenciesOffset, this.count, this.index) + 1;
  }

  /** Those of the current block, unpacked when first asked for: most blocks that a conjunction enters are not scored. */
  frequencies(): Int32Array {
    if (this.frequenciesOffset >= 0) this.unpackFrequencies();
    return this.blockFrequencies;
  }

  private unpackDocs(block: number): void {
    const { input, docs, count, skips } = this;
    input.position = skips ? skips.offset(block) : this.entry.offset;
    readPack(input, docs, count, 1);
    for (let i = 0, doc = skips && block > 0 ? skips.lastDoc(block - 1) : -1; i < count; i++) {
      doc = (doc + docs[i]) | 0;
      docs[i] = doc;
    }
    this.frequenciesOffset = input.position;
  }

  private unpackFrequencies(): void {
    const { input, blockFrequencies, count } = this;
    input.position = this.frequenciesOffset;
    readPack(input, blockFrequencies, count, 1);
    this.frequenciesOffset = -1;
  }
}
