import { compareBytes } from '../base/bytes.js';
import { Heap } from '../base/heap.js';
import type { SortedBytes } from './term-cursor.js';

/** The terms of several dictionaries in one byte order, each distinct term once. */
export class MergedTerms<Source extends SortedBytes> {
  /** The sources that stand on the current term are `holders[0 .. count)`, in rising order. */
  readonly holders: Int32Array;
  count: number;
  private readonly waiting: Heap<number>;

  constructor(readonly sources: readonly Source[]) {
    this.waiting = new Heap((a, b) => this.compare(a, b) || a - b);
    this.holders = Int32Array.from(sources.keys());
    this.count = sources.length;
  }

  /** A source that stands on the current term. */
  get current(): Source {
    return this.sources[this.holders[0]];
  }

  next(): boolean {
    const { holders, waiting } = this;
    for (let i = 0; i < this.count; i++) if (this.sources[holders[i]].next()) waiting.push(holders[i]);
    this.count = 0;
    while (waiting.size > 0 && (this.count === 0 || this.compare(waiting.top, holders[0]) === 0)) {
      holders[this.count++] = waiting.pop();
    }
    return this.count > 0;
  }

  private compare(a: number, b: number): number {
    const first = this.sources[a];
    const second = this.sources[b];
    return compareBytes(first.bytes, 0, first.length, second.bytes, 0, second.length);
  }
}
