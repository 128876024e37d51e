import { grown } from '../base/arrays.js';
import { ByteReader, compareBytes, type Memory } from '../base/bytes.js';
import { AddressSeries } from './header.js';
import type { Slot } from './posting-list.js';
import { NO_PAGE } from './postings-cursor.js';
import { TermEntry } from './term-entry.js';

/* dictionary-writer.ts gives the layout. */

export const TERMS_PER_BLOCK = 32;
export const NIBBLE_ESCAPE = 15;
export const SAME_TERM = 1;
export const INLINE = 2;

/** Compares the first term of the block at `offset` with `target[0 .. length)`, without opening the block. */
export function compareFirstTerm(input: ByteReader, offset: number, target: Uint8Array, length: number): number {
  input.position = offset;
  input.varint();
  let size = input.byte();
  if (size === NIBBLE_ESCAPE) size += input.varint();
  return compareBytes(input.bytes, input.position, input.position + size, target, 0, length);
}

/** Reads one front-coded block of a dictionary. Entries are decoded only for the terms that are asked about. */
export class TermBlock {
  /** The current term is `term[0 .. length)`. */
  term = new Uint8Array(64);
  length = 0;
  /** The current term's place in the block; -1 before the first. */
  index = -1;

  private readonly terms = new ByteReader(NO_PAGE);
  private termsEnd = 0;
  private readonly entries = new ByteReader(NO_PAGE);
  /** The term whose entries come next. */
  private entriesIndex = 0;
  private readonly postings = new AddressSeries();
  private readonly positions = new AddressSeries();
  private readonly passedOver = new TermEntry();

  constructor(private readonly slots: readonly Slot[]) {}

  open(page: Memory, offset: number): void {
    this.terms.moveTo(page, offset);
    this.termsEnd = this.terms.varint() + this.terms.position;
    this.entries.moveTo(page, this.termsEnd);
    this.entriesIndex = 0;
    this.postings.reset();
    this.positions.reset();
    this.index = -1;
    this.length = 0;
  }

  next(): boolean {
    return this.scan(this.term, 0, this.length);
  }

  /** Goes on to the first later term that is at least `target[0 .. length)`, which the current term must be below. */
  seek(target: Uint8Array, length: number): boolean {
    let matched = 0;
    while (matched < this.length && matched < length && this.term[matched] === target[matched]) matched++;
    return this.scan(target, length, matched);
  }

  /** The current term's entries. Ask at most once for each term. */
  readEntries(): TermEntry[] {
    const { entries } = this;
    for (; this.entriesIndex < this.index; this.entriesIndex++) {
      do this.readEntry(this.passedOver);
      while (entries.bytes[entries.position] & SAME_TERM);
    }
    const found = [this.readEntry(new TermEntry())];
    while (entries.bytes[entries.position] & SAME_TERM) found.push(this.readEntry(new TermEntry()));
    this.entriesIndex++;
    return found;
  }

  /**
   * `known` is how many bytes the current term has in common with the target. A later term that shares more than that
   * with its predecessor is below the target too, and is passed without being copied.
   */
  private scan(target: Uint8Array, targetLength: number, known: number): boolean {
    const { terms } = this;
    const { bytes } = terms;
    let matched = known;
    while (terms.position < this.termsEnd) {
      const sizes = terms.byte();
      let shared = sizes >>> 4;
      let added = sizes & 15;
      if (shared === NIBBLE_ESCAPE) shared += terms.varint();
      if (added === NIBBLE_ESCAPE) added += terms.varint();
      const start = terms.position;
      terms.position += added;
      this.index++;
      if (shared > matched) continue;

      const length = shared + added;
      if (length > this.term.length) this.term = grown(this.term, length);
      const { term } = this;
      for (let i = 0; i < added; i++) term[shared + i] = bytes[start + i];
      this.length = length;
      if (shared < matched) return true;
      while (matched < length && matched < targetLength && term[matched] === target[matched]) matched++;
      if (matched >= targetLength || (matched < length && term[matched] > target[matched])) return true;
    }
    return false;
  }

  private readEntry(entry: TermEntry): TermEntry {
    const { entries, postings, positions } = this;
    const head = entries.varint();
    entry.slot = head >>> 2;
    entry.inline = (head & INLINE) !== 0;
    const hasPositions = this.slots[entry.slot].positions;
    if (entry.inline) {
      entry.doc = entries.varint();
      if (hasPositions) entry.position = entries.varint();
      return entry;
    }
    const documents = entries.varint();
    entry.documents = documents >>> 1;
    entry.hasSpans = (documents & 1) !== 0;
    postings.read(entries);
    entry.page = postings.page;
    entry.offset = postings.offset;
    if (hasPositions) {
      positions.read(entries);
      entry.positionsPage = positions.page;
      entry.positionsOffset = positions.offset;
    }
    return entry;
  }
}
