import { grown } from './arrays.js';
import { compareBytes, copyBytes } from './bytes.js';

/** Gives each distinct pair of bytes and tag a dense id, counting from 0, with no object for any of them. */
export class TermTable {
  size = 0;
  /** Term `id` is `bytes[offsets[id] .. offsets[id + 1])`. */
  bytes = new Uint8Array(256);
  offsets = new Int32Array(17);
  tags = new Int32Array(16);
  /** Open addressing. A bucket is two words: a hash, and its term's id plus one. */
  private buckets = new Int32Array(64);

  /** The term's id. It is new if it equals the `size` before the call. */
  add(source: Uint8Array, start: number, end: number, tag: number): number {
    const hash = hashTerm(source, start, end, tag);
    const bucket = this.probe(hash, source, start, end, tag);
    const id = this.buckets[bucket + 1] - 1;
    return id >= 0 ? id : this.insert(bucket, hash, source, start, end, tag);
  }

  /** The term's id, or -1. */
  find(source: Uint8Array, start: number, end: number, tag: number): number {
    return this.buckets[this.probe(hashTerm(source, start, end, tag), source, start, end, tag) + 1] - 1;
  }

  /** Valid until the next `add`. */
  term(id: number): Uint8Array {
    return this.bytes.subarray(this.offsets[id], this.offsets[id + 1]);
  }

  get bytesUsed(): number {
    return this.offsets[this.size] + 8 * this.size + this.buckets.byteLength;
  }

  /** Orders two terms by their bytes alone, of which the first `known` are the same. */
  compare(a: number, b: number, known = 0): number {
    const { bytes, offsets } = this;
    return compareBytes(bytes, offsets[a] + known, offsets[a + 1], bytes, offsets[b] + known, offsets[b + 1]);
  }

  /** All ids in the order of their terms' bytes, by a stable radix sort from the first byte on. */
  sortedIds(): Int32Array {
    const { bytes, offsets, size } = this;
    const ids = new Int32Array(size);
    for (let id = 0; id < size; id++) ids[id] = id;
    const moved = new Int32Array(size);
    const digits = new Int32Array(size);
    const starts = new Int32Array(258);
    const ranges = [{ from: 0, to: size, depth: 0 }];
    for (let range = ranges.pop(); range; range = ranges.pop()) {
      const { from, to, depth } = range;
      if (to - from < 24) {
        this.insertionSort(ids, from, to, depth);
        continue;
      }
      starts.fill(0);
      for (let i = from; i < to; i++) {
        const at = offsets[ids[i]] + depth;
        // Digit 0 is for terms that end here.
        digits[i] = at < offsets[ids[i] + 1] ? bytes[at] + 1 : 0;
        starts[digits[i] + 1]++;
      }
      starts[0] = from;
      for (let digit = 0; digit <= 256; digit++) {
        const count = starts[digit + 1];
        starts[digit + 1] += starts[digit];
        if (digit > 0 && count > 1) ranges.push({ from: starts[digit], to: starts[digit + 1], depth: depth + 1 });
      }
      for (let i = from; i < to; i++) moved[starts[digits[i]]++] = ids[i];
      for (let i = from; i < to; i++) ids[i] = moved[i];
    }
    return ids;
  }

  private insertionSort(ids: Int32Array, from: number, to: number, depth: number): void {
    for (let i = from + 1; i < to; i++) {
      const id = ids[i];
      let at = i;
      for (; at > from && this.compare(ids[at - 1], id, depth) > 0; at--) ids[at] = ids[at - 1];
      ids[at] = id;
    }
  }

  /** The bucket that holds the term, or the empty one where it belongs. */
  private probe(hash: number, source: Uint8Array, start: number, end: number, tag: number): number {
    const { buckets, bytes, offsets } = this;
    const mask = buckets.length - 2;
    for (let bucket = hash & mask; ; bucket = (bucket + 2) & mask) {
      const id = buckets[bucket + 1] - 1;
      if (id < 0) return bucket;
      if (buckets[bucket] !== hash) continue;
      let at = offsets[id];
      if (offsets[id + 1] - at !== end - start || this.tags[id] !== tag) continue;
      let from = start;
      while (from < end && bytes[at++] === source[from]) from++;
      if (from === end) return bucket;
    }
  }

  private insert(bucket: number, hash: number, source: Uint8Array, start: number, end: number, tag: number): number {
    const id = this.size++;
    const offset = this.offsets[id];
    this.bytes = grown(this.bytes, offset + end - start);
    this.offsets = grown(this.offsets, id + 2);
    this.tags = grown(this.tags, id + 1);
    copyBytes(source, start, end, this.bytes, offset);
    this.offsets[id + 1] = offset + end - start;
    this.tags[id] = tag;
    this.buckets[bucket] = hash;
    this.buckets[bucket + 1] = id + 1;
    if (this.size * 3 > this.buckets.length) this.rehash();
    return id;
  }

  private rehash(): void {
    const old = this.buckets;
    const buckets = new Int32Array(old.length * 2);
    const mask = buckets.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let bucket = old[from] & mask;
      while (buckets[bucket + 1] !== 0) bucket = (bucket + 2) & mask;
      buckets[bucket] = old[from];
      buckets[bucket + 1] = old[from + 1];
    }
    this.buckets = buckets;
  }
}

/** FNV-1a, with the high bits folded into the low ones that pick a bucket. */
function hashTerm(source: Uint8Array, start: number, end: number, tag: number): number {
  let hash = Math.imul(tag + 1, 0x9e3779b1);
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ source[at], 0x01000193);
  return hash ^ (hash >>> 15);
}
