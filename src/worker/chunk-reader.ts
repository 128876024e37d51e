import { Packer } from './packing.js';
import type { Chunk } from './protocol.js';

/** A chunk of this weight takes a few milliseconds to copy and clone. */
export const CHUNK_WEIGHT = 256 * 1024;
/** Bounds a chunk whose source is slow. */
const CHUNK_MILLISECONDS = 8;

/** Cuts a run of documents into messages that are each small enough not to hold up a thread. */
export class ChunkReader {
  private readonly iterator: Iterator<unknown> | AsyncIterator<unknown>;
  private isDone = false;

  constructor(source: Iterable<unknown> | AsyncIterable<unknown>) {
    this.iterator = Symbol.iterator in source ? source[Symbol.iterator]() : source[Symbol.asyncIterator]();
  }

  async read(): Promise<Chunk> {
    const packer = new Packer();
    const deadline = performance.now() + CHUNK_MILLISECONDS;
    while (!this.isDone) {
      const { done, value } = await this.iterator.next();
      if (done) this.isDone = true;
      else if (packer.add(value) >= CHUNK_WEIGHT || performance.now() >= deadline) break;
    }
    return { items: packer.packed, isLast: this.isDone };
  }

  /** Lets an unfinished source clean up, as leaving a `for` loop does. */
  async close(): Promise<void> {
    if (this.isDone) return;
    this.isDone = true;
    await this.iterator.return?.();
  }
}
