import { hash128 } from '../../base/hash.js';
import { encodeUtf8 } from '../../base/utf8.js';

/** Counts how often each text has come. It keeps a 53-bit hash of each and no text, so that it can take any input. */
export class Tally {
  /** An open-addressed table, in which 0 is an empty slot. */
  private hashes = new Float64Array(1024);
  private size = 0;
  private readonly repeats = new Map<number, number>();

  /** How often it has come, this time included. */
  add(text: string): number {
    const [high, low] = hash128(encodeUtf8(text));
    const hash = (high >>> 11) * 2 ** 32 + low || 1;
    if (this.insert(hash)) {
      if (++this.size > 0.7 * this.hashes.length) this.grow();
      return 1;
    }
    const count = (this.repeats.get(hash) ?? 1) + 1;
    this.repeats.set(hash, count);
    return count;
  }

  /** Whether it was new. */
  private insert(hash: number): boolean {
    const { hashes } = this;
    let slot = hash % hashes.length;
    for (; hashes[slot] !== 0; slot = (slot + 1) % hashes.length) if (hashes[slot] === hash) return false;
    hashes[slot] = hash;
    return true;
  }

  private grow(): void {
    const old = this.hashes;
    this.hashes = new Float64Array(2 * old.length);
    for (const hash of old) if (hash !== 0) this.insert(hash);
  }
}
