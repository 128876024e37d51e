import { IntList } from '../base/arrays.js';
import { TermEntry } from './term-entry.js';

const STRIDE = 3;

/**
 * The entries of many terms in one slot, without their positions. A short prefix has tens of thousands, and keeping an
 * object for each would cost the collector more than reading their postings costs.
 */
export class EntryList implements Iterable<TermEntry> {
  /** The sum of the entries' documents. */
  documents = 0;
  /** For each: 0, 0 and its document if it is inline; otherwise its documents, page and offset. */
  private readonly rows = new IntList();

  push({ inline, documents, doc, page, offset }: TermEntry): void {
    this.documents += documents;
    this.rows.push(inline ? 0 : documents);
    this.rows.push(page);
    this.rows.push(inline ? doc : offset);
  }

  /** Each entry is valid until the next. */
  *[Symbol.iterator](): Iterator<TermEntry> {
    const entry = new TermEntry();
    const { items, length } = this.rows;
    for (let row = 0; row < length; row += STRIDE) {
      entry.inline = items[row] === 0;
      entry.documents = items[row] || 1;
      entry.page = items[row + 1];
      entry.doc = entry.offset = items[row + 2];
      yield entry;
    }
  }
}
