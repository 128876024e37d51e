import { ByteReader, compareBytes, type Memory } from '../base/bytes.js';
import { decodeUtf8 } from '../base/utf8.js';
import type { Slot } from './posting-list.js';
import { NO_PAGE } from './postings-cursor.js';
import { compareFirstTerm, TERMS_PER_BLOCK, TermBlock } from './term-block.js';
import type { TermEntry } from './term-entry.js';

/** One node of a dictionary, as its descriptor lists it. */
export interface Fence {
  readonly separator: Uint8Array;
  readonly firstOrdinal: number;
  readonly blocks: number;
  readonly page: number;
  readonly offset: number;
}

/** Terms from `from`, inclusive, to `to`, exclusive. A missing bound is open. */
export interface TermRange {
  readonly from?: Uint8Array;
  readonly to?: Uint8Array;
}

/** Terms in byte order. It starts before the first; once `next` has returned false it must not be used again. */
export interface SortedBytes {
  /** The current term is `bytes[0 .. length)`. */
  readonly bytes: Uint8Array;
  readonly length: number;
  next(): boolean;
}

export interface Terms extends SortedBytes {
  /** One for each slot that has the current term. Ask at most once for each term. */
  entries(): TermEntry[];
}

/** Walks forward over consecutive nodes of a dictionary, whose pages have been fetched. */
export class TermCursor implements Terms {
  private readonly current: TermBlock;
  private readonly probe = new ByteReader(NO_PAGE);
  private node = 0;
  /** -1 until the first move. */
  private block = -1;

  constructor(
    slots: readonly Slot[],
    private readonly fences: readonly Fence[],
    private readonly pages: readonly Memory[],
    private readonly range: TermRange = {},
  ) {
    this.current = new TermBlock(slots);
  }

  get bytes(): Uint8Array {
    return this.current.term;
  }

  get length(): number {
    return this.current.length;
  }

  /** The current term's place among all of the dictionary's. */
  get ordinal(): number {
    return this.fences[this.node].firstOrdinal + this.block * TERMS_PER_BLOCK + this.current.index;
  }

  text(): string {
    return decodeUtf8(this.bytes, 0, this.length);
  }

  entries(): TermEntry[] {
    return this.current.readEntries();
  }

  compareTo(other: Uint8Array, length = other.length): number {
    return compareBytes(this.bytes, 0, this.length, other, 0, length);
  }

  next(): boolean {
    if (this.block < 0) return this.seek(this.range.from ?? NO_PAGE.bytes);
    return (this.current.next() || this.nextBlock()) && this.isInRange();
  }

  /** Goes to the first term that is at least `target[0 .. length)`, which must be above the current one. */
  seek(target: Uint8Array, length = target.length): boolean {
    const { fences } = this;
    if (fences.length === 0) return false;
    let node = this.node;
    for (; node + 1 < fences.length; node++) {
      const { separator } = fences[node + 1];
      if (compareBytes(separator, 0, separator.length, target, 0, length) > 0) break;
    }
    const block = this.lastBlockUpTo(node, node === this.node ? Math.max(this.block, 0) : 0, target, length);
    if (node !== this.node || block !== this.block) this.openBlock(node, block);
    return (this.current.seek(target, length) || this.nextBlock()) && this.isInRange();
  }

  /** Goes to the term with this ordinal, which must be in one of the nodes, and not before the current one. */
  seekOrdinal(ordinal: number): void {
    let node = this.node;
    while (node + 1 < this.fences.length && this.fences[node + 1].firstOrdinal <= ordinal) node++;
    const block = Math.floor((ordinal - this.fences[node].firstOrdinal) / TERMS_PER_BLOCK);
    if (node !== this.node || block !== this.block) this.openBlock(node, block);
    for (let left = ordinal - this.ordinal; left > 0; left--) this.current.next();
  }

  /** The last block of `node`, from `from` on, that does not start after the target. It gallops, as most seeks are short. */
  private lastBlockUpTo(node: number, from: number, target: Uint8Array, length: number): number {
    this.probe.moveTo(this.pages[node], 0);
    let low = from;
    let high = this.fences[node].blocks;
    for (let step = 1; high - low > 1; step *= 2) {
      const trial = Math.min(low + step, (low + high) >>> 1);
      if (compareFirstTerm(this.probe, this.blockOffset(node, trial), target, length) > 0) high = trial;
      else low = trial;
    }
    return low;
  }

  private nextBlock(): boolean {
    if (this.block + 1 < this.fences[this.node].blocks) this.openBlock(this.node, this.block + 1);
    else if (this.node + 1 < this.fences.length) this.openBlock(this.node + 1, 0);
    else return false;
    return this.current.next();
  }

  private openBlock(node: number, block: number): void {
    this.node = node;
    this.block = block;
    this.current.open(this.pages[node], this.blockOffset(node, block));
  }

  private blockOffset(node: number, block: number): number {
    const { offset } = this.fences[node];
    return offset + this.pages[node].view.getInt32(offset + 4 * block, true);
  }

  private isInRange(): boolean {
    return this.node + 1 < this.fences.length || !this.range.to || this.compareTo(this.range.to) < 0;
  }
}
