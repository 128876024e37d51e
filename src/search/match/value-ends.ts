import { IntList } from '../../base/arrays.js';
import { END } from '../../base/bit-set.js';
import type { Dictionary } from '../../codec/dictionary.js';
import { VALUE_END_TERM, VALUE_GAP } from '../../codec/posting-list.js';
import type { TermEntry } from '../../codec/term-entry.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import type { Leaf } from '../corpus.js';
import { cachedInSegment } from '../segment-cache.js';
import { lengthCodesOf } from '../weights/term.js';
import { storedValues } from './stored-values.js';
import { extentOf } from './units.js';

/** Where the values of one text field end, in each document of a segment. Each starts `VALUE_GAP` after the one before. */
export class ValueEnds {
  /** For each document: where its list is in `lists`, or 0 if it has one value, which ends at its length. */
  private offsets: Int32Array | undefined;
  /** The ends of a document's values, and then a 0. */
  private readonly lists = new IntList();
  private readonly lone = new Int32Array(2);

  /** `shortest` starts as the length codes. It has the positions of each document's shortest value, or 0 for none. */
  private constructor(public shortest: Uint8Array) {
    this.lists.push(0);
  }

  static async of(context: SearchContext, leaf: Leaf, field: Field): Promise<ValueEnds> {
    const entry = (await context.term(field, VALUE_END_TERM)).entries[leaf.at];
    if (!entry) return new ValueEnds(await lengthCodesOf(leaf, field, true));
    return cachedInSegment(leaf.reader, `ends of ${field.name}`, async () => {
      const value = await ValueEnds.fromMarks(leaf, field, entry);
      return { value, size: 5 * value.shortest.length + value.lists.items.byteLength };
    });
  }

  private static async fromMarks(leaf: Leaf, field: Field, entry: TermEntry): Promise<ValueEnds> {
    const [lengthCodes, reader] = await Promise.all([
      lengthCodesOf(leaf, field, true),
      (leaf.reader.words() as Dictionary).positions(entry),
    ]);
    const ends = new ValueEnds(lengthCodes);
    for (let doc = reader.postings.next(); doc !== END; doc = reader.postings.next()) {
      const { starts, count } = reader.read();
      ends.set(doc, starts, count);
    }
    return ends;
  }

  /** Ends that are right for `docs` alone, found by analysing them again: for a segment that has no marks. */
  async recovered(leaf: Leaf, field: Field, docs: readonly number[]): Promise<ValueEnds> {
    const ends = new ValueEnds(this.shortest);
    for (const [i, values] of (await storedValues(leaf, field, docs)).entries()) {
      const list: number[] = [];
      for (const extent of values.map((value) => extentOf(field.analyzer, value))) {
        if (extent > 0) list.push((list.at(-1) ?? -VALUE_GAP) + VALUE_GAP + extent);
      }
      if (list.length > 0) ends.set(docs[i], list, list.length);
    }
    return ends;
  }

  /** Calls `visit` for each of a document's values that has at most `limit` positions. */
  forShortValues(doc: number, limit: number, visit: (start: number, end: number) => void): void {
    const offset = this.offsets?.[doc] ?? 0;
    this.lone[0] = this.shortest[doc];
    const ends = offset > 0 ? this.lists.items : this.lone;
    for (let at = offset, start = 0; ends[at] > 0; start = ends[at++] + VALUE_GAP) {
      if (ends[at] - start <= limit) visit(start, ends[at]);
    }
  }

  private set(doc: number, ends: ArrayLike<number>, count: number): void {
    if (!this.offsets) {
      this.offsets = new Int32Array(this.shortest.length);
      this.shortest = this.shortest.slice();
    }
    this.offsets[doc] = this.lists.length;
    let shortest = 0xff;
    for (let i = 0; i < count; i++) {
      shortest = Math.min(shortest, i === 0 ? ends[i] : ends[i] - ends[i - 1] - VALUE_GAP);
      this.lists.push(ends[i]);
    }
    this.lists.push(0);
    this.shortest[doc] = shortest;
  }
}

export function fetchEndsAhead(context: SearchContext, fields: readonly Field[]): void {
  context.corpus.fetchAhead((leaf) => fields.map((field) => ValueEnds.of(context, leaf, field)));
}
