import { grown, IntList, shortLivedInts } from '../base/arrays.js';
import { ByteReader, type Memory } from '../base/bytes.js';
import { PACK_SIZE, readPack, skipPack } from '../base/packed-ints.js';
import { NO_PAGE, type PostingsCursor } from './postings-cursor.js';

/** Where a term stands in one document: occurrence `i` covers the positions [starts[i], ends[i]). Starts never fall. */
export class Occurrences {
  count = 0;
  starts = shortLivedInts(32);
  ends = shortLivedInts(32);

  resize(count: number): void {
    this.count = count;
    if (count > this.starts.length) this.grow();
  }

  private grow(): void {
    this.starts = grown(this.starts, this.count);
    this.ends = grown(this.ends, this.count);
  }

  push(start: number, end: number): void {
    this.resize(this.count + 1);
    this.starts[this.count - 1] = start;
    this.ends[this.count - 1] = end;
  }

  /** As `push`, for occurrences that come in any order. */
  insert(start: number, end: number): void {
    this.resize(this.count + 1);
    const { starts, ends } = this;
    let at = this.count - 1;
    for (; at > 0 && starts[at - 1] > start; at--) {
      starts[at] = starts[at - 1];
      ends[at] = ends[at - 1];
    }
    starts[at] = start;
    ends[at] = end;
  }
}

/** Reads the positions of whichever document a `PostingsCursor` is on, unpacking only the packs that hold them. */
export class PositionsReader {
  private readonly occurrences = new Occurrences();
  /** The document that `occurrences` is of. */
  private doc = -1;
  private readonly input = new ByteReader(NO_PAGE);
  private readonly runSizes = new ByteReader(NO_PAGE);
  /** The block whose run starts at `runOffset`, and whether that run has been entered. */
  private block = 0;
  private runOffset = 0;
  private entered = false;
  /** How many of the run's occurrences belong to the postings before `posting`. */
  private passed = 0;
  private posting = 0;
  /** The pack in `steps`. The input stands at the one after it. */
  private pack = -1;
  private readonly steps = shortLivedInts(PACK_SIZE);
  private readonly spans = new IntList();
  private nextSpan = 0;

  constructor(readonly postings: PostingsCursor) {}

  /** Call it after the cursor opens a list, with the page that the entry names for its positions. */
  open(page: Memory): this {
    const { entry, skips } = this.postings;
    this.input.moveTo(page, 0);
    this.runSizes.moveTo(page, entry.positionsOffset);
    this.runOffset = skips ? this.runSizes.varint() + this.runSizes.position : entry.positionsOffset;
    this.block = 0;
    this.entered = false;
    this.doc = -1;
    return this;
  }

  /** Valid until the cursor moves. */
  read(): Occurrences {
    const { postings, occurrences } = this;
    if (this.doc === postings.doc) return occurrences;
    this.doc = postings.doc;
    if (postings.entry.inline) {
      occurrences.count = 0;
      occurrences.push(postings.entry.position, postings.entry.position + 1);
      return occurrences;
    }
    const frequencies = postings.frequencies();
    if (this.block !== postings.block || !this.entered) this.enterRun();
    let first = this.passed;
    for (let i = this.posting; i < postings.index; i++) first += frequencies[i];
    this.posting = postings.index;
    this.passed = first;

    const count = frequencies[postings.index];
    occurrences.resize(count);
    const { starts, ends } = occurrences;
    const { steps } = this;
    for (let i = 0, position = 0; i < count; i++) {
      const at = first + i;
      if (at >>> 7 !== this.pack) this.enterPack(at >>> 7, frequencies);
      position += steps[at & (PACK_SIZE - 1)];
      starts[i] = position;
      ends[i] = position + 1;
    }
    if (this.nextSpan < this.spans.length) this.applySpans(first, count);
    return occurrences;
  }

  private enterRun(): void {
    const { postings, input, spans } = this;
    for (; this.block < postings.block; this.block++) this.runOffset += this.runSizes.varint();
    input.position = this.runOffset;
    spans.length = 0;
    for (let left = postings.entry.hasSpans ? input.varint() : 0, index = 0; left > 0; left--) {
      index += input.varint();
      spans.push(index);
      spans.push(input.varint());
    }
    this.entered = true;
    this.passed = 0;
    this.posting = 0;
    this.pack = -1;
    this.nextSpan = 0;
  }

  private enterPack(pack: number, frequencies: Int32Array): void {
    // Only the run's last pack is short, and only the frequencies tell where that ends.
    let left = this.passed - pack * PACK_SIZE;
    for (let i = this.posting; i < this.postings.count && left < PACK_SIZE; i++) left += frequencies[i];
    for (this.pack++; this.pack < pack; this.pack++) skipPack(this.input, PACK_SIZE);
    readPack(this.input, this.steps, Math.min(PACK_SIZE, left));
  }

  private applySpans(first: number, count: number): void {
    const { starts, ends } = this.occurrences;
    const { items, length } = this.spans;
    for (; this.nextSpan < length && items[this.nextSpan] < first + count; this.nextSpan += 2) {
      const i = items[this.nextSpan] - first;
      if (i >= 0) ends[i] = starts[i] + items[this.nextSpan + 1];
    }
  }
}
