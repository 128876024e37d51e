import { IntList } from '../base/arrays.js';
import { TermEntry } from './term-entry.js';

const STRIDE = 5;

/**
 * The entries of many terms in one slot. A short prefix has tens of thousands, and keeping an object for each would cost
 * the collector more than reading their postings costs.
 */
export class EntryList implements Iterable<TermEntry> {
  /** The sum of the entries' documents. */
  documents = 0;
  /**
   * For each that is inline: 0, 0, its document, 0 and its position. For any other: twice its documents, plus 1 if it
   * has spans; and the page and offset of its postings, and of its positions.
   */
  private readonly rows = new IntList();

  constructor(readonly slot: number) {}

  push(entry: TermEntry): void {
    const { rows } = this;
    const { inline, documents } = entry;
    this.documents += documents;
    rows.push(inline ? 0 : 2 * documents + Number(entry.hasSpans));
    rows.push(entry.page);
    rows.push(inline ? entry.doc : entry.offset);
    rows.push(entry.positionsPage);
    rows.push(inline ? entry.position : entry.positionsOffset);
  }

  /** Each entry is valid until the next. */
  *[Symbol.iterator](): Iterator<TermEntry> {
    const entry = new TermEntry();
    const { items, length } = this.rows;
    entry.slot = this.slot;
    for (let row = 0; row < length; row += STRIDE) {
      entry.inline = items[row] === 0;
      entry.documents = items[row] >>> 1 || 1;
      entry.hasSpans = (items[row] & 1) === 1;
      entry.page = items[row + 1];
      entry.doc = entry.offset = items[row + 2];
      entry.positionsPage = items[row + 3];
      entry.position = entry.positionsOffset = items[row + 4];
      yield entry;
    }
  }
}
