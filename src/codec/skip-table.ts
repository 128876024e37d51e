import { shortLivedInts } from '../base/arrays.js';
import { ByteReader, type Memory } from '../base/bytes.js';

const LAST_DOC = 0;
const BLOCK_OFFSET = 1;
const IMPACTS_OFFSET = 2;
const STRIDE = 3;

/** Where each block of a long posting list ends and lies, and the best that it can score. */
export class SkipTable {
  private readonly rows: Int32Array;
  private readonly input: ByteReader;

  constructor(
    page: Memory,
    offset: number,
    readonly blocks: number,
  ) {
    const input = new ByteReader(page, offset);
    const rows = shortLivedInts(blocks * STRIDE);
    let blockOffset = input.varint();
    blockOffset += input.position;
    for (let row = 0, lastDoc = -1; row < rows.length; row += STRIDE) {
      lastDoc += input.varint();
      rows[row + LAST_DOC] = lastDoc;
      rows[row + BLOCK_OFFSET] = blockOffset;
      blockOffset += input.varint();
      rows[row + IMPACTS_OFFSET] = input.position;
      const impactBytes = input.varint();
      input.position += impactBytes;
    }
    this.rows = rows;
    this.input = input;
  }

  lastDoc(block: number): number {
    return this.rows[block * STRIDE + LAST_DOC];
  }

  offset(block: number): number {
    return this.rows[block * STRIDE + BLOCK_OFFSET];
  }

  /** The first block from `from` on that ends at or after `doc`; `blocks` if there is none. */
  blockOf(doc: number, from: number): number {
    if (from >= this.blocks || this.lastDoc(from) >= doc) return from;
    let low = from + 1;
    let high = this.blocks;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.lastDoc(middle) < doc) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The most that frequency × `lengthWeights[length code]` comes to in a block. Weights must not rise with length. */
  maxImpact(block: number, lengthWeights: Float64Array): number {
    const { input } = this;
    input.position = this.rows[block * STRIDE + IMPACTS_OFFSET];
    const end = input.varint() + input.position;
    let best = 0;
    for (let frequency = 0; input.position < end; ) {
      const weight = lengthWeights[input.byte()];
      frequency += input.varint();
      best = Math.max(best, frequency * weight);
    }
    return best;
  }
}
