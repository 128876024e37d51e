import { IntList } from '../base/arrays.js';
import { type ByteReader, ByteWriter } from '../base/bytes.js';
import { TermTable } from '../base/term-table.js';
import type { CachedFile } from '../store/page-cache.js';
import type { PageStream } from '../store/page-writer.js';
import type { Address } from '../store/pages.js';
import { readAddress, writeAddress } from './header.js';
import { PagedArray, writePagedArray } from './paged-array.js';

/*
 * Descriptor = Address(states) Varint(offset of the start state) PagedArray(doc){outputs}
 * State      = Varint(outputs of the key that ends here) List(Byte(label) Varint(offset of target) Varint(outputs below))
 *
 * A minimal acyclic finite-state transducer from a field's whole values to the documents that have them, several to a
 * key. Outputs are listed in key order, and a path adds up how many come before it. So equal endings share their
 * states, and all the completions of a prefix are one run of the list.
 */

/** A state that may still gain arcs. */
class OpenState {
  outputs = 0;
  outputsBelow = 0;
  arcCount = 0;
  readonly arcs = new ByteWriter(16);
}

export class PhrasesWriter {
  /** The encoded states, end to end. Equal states get one id, which keeps the transducer minimal. */
  private readonly states = new TermTable();
  private readonly path = [new OpenState()];
  private readonly key = new ByteWriter();
  private readonly docs = new IntList();
  private readonly encoded = new ByteWriter();

  /** Keys come in byte order, each once. */
  add(key: Uint8Array, docs: Int32Array): void {
    let shared = 0;
    while (shared < this.key.length && key[shared] === this.key.bytes[shared]) shared++;
    this.closeAfter(shared);
    this.key.append(key, shared);
    while (this.path.length <= key.length) this.path.push(new OpenState());
    this.path[key.length].outputs = docs.length;
    for (const doc of docs) this.docs.push(doc);
  }

  finish(stream: PageStream): ByteWriter {
    this.closeAfter(0);
    const start = this.close(this.path[0]);
    const descriptor = new ByteWriter();
    writeAddress(descriptor, stream.add(this.states.bytes.subarray(0, this.states.offsets[this.states.size])));
    descriptor.varint(start);
    writePagedArray(stream, this.docs.view(), descriptor);
    return descriptor;
  }

  /** Closes the states of the last key past its first `depth` bytes, which no later key can reach. */
  private closeAfter(depth: number): void {
    const { key, path } = this;
    for (; key.length > depth; key.length--) {
      const state = path[key.length];
      const parent = path[key.length - 1];
      const outputs = state.outputs + state.outputsBelow;
      parent.arcs.byte(key.bytes[key.length - 1]);
      parent.arcs.varint(this.close(state));
      parent.arcs.varint(outputs);
      parent.arcCount++;
      parent.outputsBelow += outputs;
    }
  }

  /** Gives the state's offset, and empties it for reuse. */
  private close(state: OpenState): number {
    const { encoded, states } = this;
    encoded.length = 0;
    encoded.varint(state.outputs);
    encoded.varint(state.arcCount);
    encoded.append(state.arcs.bytes, 0, state.arcs.length);
    state.outputs = state.outputsBelow = state.arcCount = state.arcs.length = 0;
    const id = states.add(encoded.bytes, 0, encoded.length, 0);
    return states.offsets[id];
  }
}

export class Phrases {
  private readonly address: Address;
  private readonly start: number;
  private readonly docs: PagedArray;

  constructor(
    private readonly file: CachedFile,
    descriptor: ByteReader,
  ) {
    this.address = readAddress(descriptor);
    this.start = descriptor.varint();
    this.docs = new PagedArray(file, descriptor);
  }

  /** The documents with a key that starts with `prefix`, in key order: once for each such key. */
  async complete(prefix: Uint8Array): Promise<Int32Array> {
    const input = await this.file.read(this.address);
    let state = this.start;
    let first = 0;
    let count = this.docs.length;
    for (const byte of prefix) {
      const { outputs, arcs } = this.readState(input, state);
      const taken = arcs.findIndex((arc) => arc.label === byte);
      if (taken < 0) return new Int32Array(0);
      first += outputs;
      for (let i = 0; i < taken; i++) first += arcs[i].outputsBelow;
      ({ target: state, outputsBelow: count } = arcs[taken]);
    }
    const docs = await this.docs.load(first, first + count);
    return new Int32Array(count).map((_, i) => docs.get(first + i));
  }

  /** Fetches everything, and gives each key in order with its documents. Both are valid until the next. */
  async entries(): Promise<Iterable<[key: Uint8Array, docs: Int32Array]>> {
    const [input, docs] = await Promise.all([this.file.read(this.address), this.complete(new Uint8Array(0))]);
    return this.walk(input, docs);
  }

  private *walk(input: ByteReader, docs: Int32Array): Generator<[Uint8Array, Int32Array]> {
    const key = new ByteWriter();
    const pending = [{ target: this.start, label: 0, depth: 0 }];
    let first = 0;
    for (let arc = pending.pop(); arc; arc = pending.pop()) {
      key.length = Math.max(arc.depth - 1, 0);
      if (arc.depth > 0) key.byte(arc.label);
      const { outputs, arcs } = this.readState(input, arc.target);
      if (outputs > 0) yield [key.view(), docs.subarray(first, first + outputs)];
      first += outputs;
      for (const { target, label } of arcs.reverse()) pending.push({ target, label, depth: arc.depth + 1 });
    }
  }

  private readState(input: ByteReader, offset: number) {
    input.position = this.address.offset + offset;
    const outputs = input.varint();
    const arcs = input.list(() => ({ label: input.byte(), target: input.varint(), outputsBelow: input.varint() }));
    return { outputs, arcs };
  }
}
