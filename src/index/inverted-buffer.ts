import { grown } from '../base/arrays.js';
import { ByteReader, ByteWriter, memoryOf } from '../base/bytes.js';
import { TermTable } from '../base/term-table.js';
import { PostingList, type Slot } from '../codec/posting-list.js';
import type { TermSource } from '../codec/segment-writer.js';

/*
 * Each term's occurrences are a byte stream in a chain of slices, which double in size, in one shared arena:
 *
 *   Occurrence = Varint(4 × position step + 2 × has span + new document) [Varint(doc step)] [Varint(span)]
 *   Slice      = Byte{size} Int32(where the next slice starts)
 *
 * That is about three bytes a token, which lets a buffer hold enough documents to make a segment worth having.
 */

const FIRST_SLICE_BYTES = 4;
const MAX_SLICE_BYTES = 2048;
const LINK_BYTES = 4;
const NEW_DOCUMENT = 1;
const HAS_SPAN = 2;

// The words of each term's state.
const HEAD = 0;
const CURSOR = 1;
const SLICE_END = 2;
const SLICE_BYTES = 3;
const LAST_DOC = 4;
const LAST_POSITION = 5;
const STRIDE = 6;

/** Posting lists in the making, for terms in any order. */
export class InvertedBuffer {
  private readonly terms = new TermTable();
  private states = new Int32Array(16 * STRIDE);
  private arena = memoryOf(new Uint8Array(256));
  private arenaLength = 0;

  get bytesUsed(): number {
    return this.terms.bytesUsed + 4 * STRIDE * this.terms.size + this.arenaLength;
  }

  /** Documents never fall, nor do positions within one. In a slot that keeps no positions, pass 0 and a span of 1. */
  add(bytes: Uint8Array, start: number, end: number, slot: number, doc: number, position: number, span: number): void {
    const known = this.terms.size;
    const id = this.terms.add(bytes, start, end, slot);
    const state = id * STRIDE;
    if (id === known) this.startTerm(state);
    const { states } = this;
    const spanFlag = span > 1 ? HAS_SPAN : 0;
    if (states[state + LAST_DOC] === doc) {
      this.writeVarint(state, 4 * (position - states[state + LAST_POSITION]) + spanFlag);
    } else {
      this.writeVarint(state, 4 * position + spanFlag + NEW_DOCUMENT);
      this.writeVarint(state, doc - states[state + LAST_DOC]);
      states[state + LAST_DOC] = doc;
    }
    states[state + LAST_POSITION] = position;
    if (spanFlag) this.writeVarint(state, span);
  }

  /** Adds a term of slot 0 that has no position. */
  addWhole(term: Uint8Array, doc: number): void {
    this.add(term, 0, term.length, 0, doc, 0, 1);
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
      const stream = new ByteWriter();
      const input = new ByteReader(memoryOf(stream.bytes));
      for (const id of terms.sortedIds()) {
        this.gather(id * STRIDE, stream);
        input.moveTo(input.bytes === stream.bytes ? input : memoryOf(stream.bytes), 0);
        decode(input, stream.length, list, slots?.[terms.tags[id]]);
        const pause = add(terms.term(id), terms.tags[id], list);
        if (pause) await pause;
      }
    };
  }

  private startTerm(state: number): void {
    this.states = grown(this.states, state + STRIDE);
    this.states[state + LAST_DOC] = -1;
    this.states[state + HEAD] = this.startSlice(state, FIRST_SLICE_BYTES);
  }

  private startSlice(state: number, size: number): number {
    const start = this.arenaLength;
    this.arenaLength += size + LINK_BYTES;
    if (this.arenaLength > this.arena.bytes.length) this.arena = memoryOf(grown(this.arena.bytes, this.arenaLength));
    this.states[state + CURSOR] = start;
    this.states[state + SLICE_END] = start + size;
    this.states[state + SLICE_BYTES] = size;
    return start;
  }

  private writeVarint(state: number, value: number): void {
    const { states } = this;
    for (let rest = value; ; rest >>>= 7) {
      if (states[state + CURSOR] === states[state + SLICE_END]) this.linkSlice(state);
      this.arena.bytes[states[state + CURSOR]++] = rest < 0x80 ? rest : rest | 0x80;
      if (rest < 0x80) return;
    }
  }

  private linkSlice(state: number): void {
    const link = this.states[state + SLICE_END];
    const next = this.startSlice(state, nextSliceBytes(this.states[state + SLICE_BYTES]));
    this.arena.view.setInt32(link, next, true);
  }

  /** Copies a term's slices into one run. */
  private gather(state: number, stream: ByteWriter): void {
    const { states, arena } = this;
    stream.length = 0;
    let start = states[state + HEAD];
    for (let size = FIRST_SLICE_BYTES; start + size !== states[state + SLICE_END]; size = nextSliceBytes(size)) {
      stream.append(arena.bytes, start, start + size);
      start = arena.view.getInt32(start + size, true);
    }
    stream.append(arena.bytes, start, states[state + CURSOR]);
  }
}

function nextSliceBytes(size: number): number {
  return Math.min(2 * size + LINK_BYTES, MAX_SLICE_BYTES);
}

function decode(input: ByteReader, end: number, list: PostingList, slot: Slot | undefined): void {
  const { docs, frequencies } = list;
  list.clear();
  for (let doc = -1, position = 0; input.position < end; ) {
    const code = input.varint();
    if (code & NEW_DOCUMENT) {
      doc += input.varint();
      docs.push(doc);
      frequencies.push(1);
      position = 0;
    } else if (slot) {
      frequencies.items[frequencies.length - 1]++;
    }
    position += code >>> 2;
    if (slot?.positions) list.addPosition(position, code & HAS_SPAN ? input.varint() : 1);
  }
}
