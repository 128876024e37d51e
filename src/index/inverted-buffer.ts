import { grown, IntList } from '../base/arrays.js';
import { TermTable } from '../base/term-table.js';
import { PostingList, type Slot } from '../codec/posting-list.js';
import type { TermSource } from '../codec/segment-writer.js';

/*
 * Each term's occurrences are a stream of 32-bit words, in a chain of slices that double in size, in one shared arena:
 *
 *   Occurrence = doc step << 14 | position step                  if both fit, and it covers one position
 *              | ~doc step, position step, span
 *   Slice      = Word{size} Link
 *
 * A position step counts from 0 in each document. A link says where the next slice starts; the last one holds its own
 * slice's size. Varints would take a quarter less room, and their lengths are branches that a processor cannot predict.
 */

const POSITION_BITS = 14;
const DOC_STEP_BITS = 31 - POSITION_BITS;
const MAX_SLICE_WORDS = 511;
/** Memory costs nothing until it is touched, and each step of growth copies all of it. */
const GROWTH = 4;
const PREFETCHED_TERMS = 64;

// The words of each term's state.
const CURSOR = 0;
const LINK = 1;
const LAST_DOC = 2;
const LAST_POSITION = 3;
const STRIDE = 4;

/** Posting lists in the making, for terms in any order. */
export class InvertedBuffer {
  private readonly terms = new TermTable();
  /** Where each term's first slice is. */
  private readonly heads = new IntList();
  private states = new Int32Array(16 * STRIDE);
  private arena = new Int32Array(64);
  private arenaLength = 0;

  get bytesUsed(): number {
    return this.terms.bytesUsed + 4 * ((STRIDE + 1) * this.terms.size + this.arenaLength);
  }

  /** Adds one occurrence of a term of `slot`. */
  add(term: Uint8Array, slot: number, doc: number, position = 0): void {
    const id = this.terms.add(term, 0, term.length, slot);
    this.startNewTerms();
    this.addOccurrence(id, doc, position, 1);
  }

  /** Looks up many terms for `addOccurrence`, as `TermTable.addAll` does: `ids` comes with their slots. */
  findAll(bytes: Uint8Array, offsets: Int32Array, count: number, ids: Int32Array): void {
    this.terms.addAll(bytes, offsets, count, ids);
    this.startNewTerms();
  }

  /** Documents never fall, nor do positions within one. In a slot that keeps no positions, pass 0 and a span of 1. */
  addOccurrence(id: number, doc: number, position: number, span: number): void {
    const state = id * STRIDE;
    const { states } = this;
    const docStep = doc - states[state + LAST_DOC];
    // The mask is all ones within a document, and 0 at a new one.
    const positionStep = position - (states[state + LAST_POSITION] & ((docStep - 1) >> 31));
    states[state + LAST_DOC] = doc;
    states[state + LAST_POSITION] = position;
    if (((docStep >> DOC_STEP_BITS) | (positionStep >> POSITION_BITS) | (span - 1)) === 0) {
      this.write(state, (docStep << POSITION_BITS) | positionStep);
    } else {
      this.write(state, ~docStep);
      this.write(state, positionStep);
      this.write(state, span);
    }
  }

  /** The last document that has a term of slot 0, or -1. */
  lastDoc(term: Uint8Array): number {
    const id = this.terms.find(term, 0, term.length, 0);
    return id < 0 ? -1 : this.states[id * STRIDE + LAST_DOC];
  }

  /** With no `slots`, the terms are whole values: a document that repeats one has it once. */
  source(slots?: readonly Slot[]): TermSource {
    return async (add) => {
      const { terms } = this;
      const list = new PostingList();
      const stream = new IntList();
      const ids = terms.sortedIds();
      for (let i = 0; i < ids.length; i++) {
        if (i % PREFETCHED_TERMS === 0) this.prefetch(ids.subarray(i, i + PREFETCHED_TERMS));
        const id = ids[i];
        this.gather(id, stream);
        decode(stream, list, slots?.[terms.tags[id]]);
        const pause = add(terms.term(id), terms.tags[id], list);
        if (pause) await pause;
      }
    };
  }

  private startNewTerms(): void {
    const { heads, terms } = this;
    if (terms.size * STRIDE > this.states.length) this.states = grown(this.states, GROWTH * terms.size * STRIDE);
    while (heads.length < terms.size) {
      this.states[heads.length * STRIDE + LAST_DOC] = -1;
      heads.push(this.startSlice(heads.length * STRIDE, 1));
    }
  }

  private startSlice(state: number, size: number): number {
    const start = this.arenaLength;
    this.arenaLength += size + 1;
    if (this.arenaLength > this.arena.length) this.arena = grown(this.arena, GROWTH * this.arenaLength);
    this.arena[start + size] = size;
    this.states[state + CURSOR] = start;
    this.states[state + LINK] = start + size;
    return start;
  }

  private write(state: number, word: number): void {
    const { states } = this;
    if (states[state + CURSOR] === states[state + LINK]) this.linkSlice(state);
    this.arena[states[state + CURSOR]++] = word;
  }

  private linkSlice(state: number): void {
    const link = this.states[state + LINK];
    const next = this.startSlice(state, nextSliceSize(this.arena[link]));
    this.arena[link] = next;
  }

  /** Has the processor fetch these terms side by side: in sorted order, each is far in memory from the last. */
  private prefetch(ids: Int32Array): void {
    const { terms, states, arena } = this;
    let fetched = 0;
    for (let i = 0; i < ids.length; i++) {
      const id = ids[i];
      fetched ^= arena[this.heads.items[id]] ^ states[id * STRIDE] ^ terms.bytes[terms.offsets[id]] ^ terms.tags[id];
    }
    terms.prefetched = fetched & 1;
  }

  /** Copies a term's slices into one run. */
  private gather(id: number, stream: IntList): void {
    const { states, arena } = this;
    stream.length = 0;
    for (let start = this.heads.items[id], size = 1; ; start = arena[start + size], size = nextSliceSize(size)) {
      const isLast = start + size === states[id * STRIDE + LINK];
      const end = isLast ? states[id * STRIDE + CURSOR] : start + size;
      for (let at = start; at < end; at++) stream.push(arena[at]);
      if (isLast) return;
    }
  }
}

function nextSliceSize(size: number): number {
  return Math.min(2 * size + 1, MAX_SLICE_WORDS);
}

function decode({ items: words, length }: IntList, list: PostingList, slot: Slot | undefined): void {
  const { docs, frequencies } = list;
  list.clear();
  for (let at = 0, doc = -1, position = 0; at < length; ) {
    const word = words[at++];
    const docStep = word < 0 ? ~word : word >> POSITION_BITS;
    if (docStep > 0) {
      doc += docStep;
      docs.push(doc);
      frequencies.push(1);
      position = 0;
    } else if (slot) {
      frequencies.items[frequencies.length - 1]++;
    }
    position += word < 0 ? words[at++] : word & ((1 << POSITION_BITS) - 1);
    const span = word < 0 ? words[at++] : 1;
    if (slot?.positions) list.addPosition(position, span);
  }
}
