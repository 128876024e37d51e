import { IntList } from '../../base/arrays.js';
import { type BitSet, END } from '../../base/bit-set.js';
import type { Dictionary } from '../../codec/dictionary.js';
import type { EntryList } from '../../codec/entry-list.js';
import { Occurrences, type PositionsReader } from '../../codec/positions-reader.js';
import { TermEntry } from '../../codec/term-entry.js';
import type { Leaf } from '../corpus.js';
import type { Terms } from './reading.js';

type Entries = TermEntry | EntryList;

/** Where some terms stand in each document of a segment. Documents must be asked about in rising order. */
export interface Positions {
  has(doc: number): boolean;
  /** For a document that `has` was just true of. It is valid until the next call. */
  read(doc: number): Occurrences;
}

/** Opens, once, positions that have been fetched. They need be right only for the documents `within`. */
export type OpenPositions = (within: BitSet) => Positions;

const NO_OCCURRENCES = new Occurrences();

/** Fetches the postings of these terms of one field, and their positions if they have any. */
export async function fetchPositions(leaf: Leaf, terms: readonly Terms[]): Promise<OpenPositions> {
  const dictionary = leaf.reader.words() as Dictionary;
  const present = terms.flatMap(({ entries }) => (entries[leaf.at]?.documents ? [entries[leaf.at]] : [])) as Entries[];
  if (present.length === 0) return () => ({ has: () => false, read: () => NO_OCCURRENCES });
  const [first] = present;
  const hasPositions = dictionary.slots[first.slot].positions;
  if (present.length === 1 && first instanceof TermEntry) {
    const reader = hasPositions ? await dictionary.positions(first) : undefined;
    const postings = reader?.postings ?? (await dictionary.postings(first));
    return () => ({ has: (doc) => postings.advance(doc) === doc, read: () => reader?.read() ?? NO_OCCURRENCES });
  }
  const lists = present.map((entries) => (entries instanceof TermEntry ? [entries] : entries));
  const openers = await Promise.all(lists.map((entries) => dictionary.lists(entries, true)));
  return (within) => {
    const positions = new ManyTerms(within, hasPositions);
    for (const [i, entries] of lists.entries()) positions.addAll(entries, openers[i]);
    return positions;
  };
}

/** Read all at once, a term at a time, since there may be thousands. So documents may be asked about in any order. */
export class ManyTerms implements Positions {
  /** For each document, where its last occurrence ends in `rows`; or 0. */
  private readonly last: Int32Array;
  /** For each occurrence: its start, its end, and where the document's one before ends. */
  private readonly rows = new IntList();
  private readonly found = new Occurrences();

  constructor(
    private readonly within: BitSet,
    private readonly hasPositions: boolean,
  ) {
    this.last = new Int32Array(within.size);
  }

  addAll(entries: Iterable<TermEntry>, open: (entry: TermEntry) => PositionsReader): void {
    for (const entry of entries) {
      if (!entry.inline) this.addList(open(entry));
      else if (this.within.has(entry.doc)) this.add(entry.doc, entry.position, entry.position + 1);
    }
  }

  has(doc: number): boolean {
    return this.last[doc] > 0;
  }

  read(doc: number): Occurrences {
    const { found } = this;
    const { items } = this.rows;
    found.count = 0;
    for (let row = this.last[doc]; row > 0; row = items[row - 1]) found.insert(items[row - 3], items[row - 2]);
    return found;
  }

  private addList(reader: PositionsReader): void {
    const { within } = this;
    const { postings } = reader;
    for (let doc = postings.next(); doc !== END; doc = postings.next()) {
      if (!within.has(doc)) continue;
      if (!this.hasPositions) {
        this.add(doc, 0, 1);
        continue;
      }
      const { count, starts, ends } = reader.read();
      for (let i = 0; i < count; i++) this.add(doc, starts[i], ends[i]);
    }
  }

  private add(doc: number, start: number, end: number): void {
    const { rows } = this;
    rows.push(start);
    rows.push(end);
    rows.push(this.last[doc]);
    this.last[doc] = rows.length;
  }
}
