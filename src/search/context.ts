import { remembered } from '../base/lazy.js';
import { encodeUtf8 } from '../base/utf8.js';
import type { TermEntry } from '../codec/term-entry.js';
import type { Field } from '../schema/field.js';
import { type Corpus, dictionaryOf, slotOf } from './corpus.js';
import type { Synonyms } from './request.js';
import type { Correction } from './result.js';

/** One term of one field, over all segments. */
export interface FieldTerm {
  readonly field: Field;
  readonly text: string;
  /** Whether it is a form before stemming. */
  readonly surface: boolean;
  readonly documents: number;
  /** By leaf. */
  readonly entries: readonly (TermEntry | undefined)[];
}

/** What the parts of one search share. */
export class SearchContext {
  readonly corrections: Correction[] = [];
  private readonly work = new Map<string, unknown>();

  constructor(
    readonly corpus: Corpus,
    readonly synonyms?: Synonyms,
  ) {}

  /** Does a piece of work once for all clauses. All text fields share one dictionary, so they mostly want the same. */
  once<T>(kind: string, field: Field, key: string, make: () => T): T {
    return remembered(this.work, `${kind} ${field.type === 'text' ? '' : field.name}\0${key}`, make) as T;
  }

  /** By leaf, the term's entries in all slots of the field's dictionary. */
  lookup(field: Field, text: string): Promise<TermEntry[][]> {
    return this.once('term', field, text, () => {
      const term = encodeUtf8(text);
      return this.corpus.inEachLeaf((leaf) => dictionaryOf(leaf, field)?.lookup(term) ?? []);
    });
  }

  async term(field: Field, text: string, surface = false): Promise<FieldTerm> {
    return this.inField(field, text, surface, await this.lookup(field, text));
  }

  /** Picks one field's entries from those of all slots. */
  inField(field: Field, text: string, surface: boolean, found: readonly (readonly TermEntry[])[]): FieldTerm {
    let documents = 0;
    const entries = this.corpus.leaves.map((leaf) => {
      const dictionary = found[leaf.at]?.length > 0 && dictionaryOf(leaf, field);
      if (!dictionary) return undefined;
      const slot = slotOf(dictionary, field, surface);
      const entry = entryOfSlot(found[leaf.at], slot);
      documents += entry?.documents ?? 0;
      return entry;
    });
    return { field, text, surface, documents, entries };
  }
}

const bySlot = new WeakMap<readonly TermEntry[], Map<number, TermEntry>>();
/** Above this many, a term's entries are worth an index: each of the fields will ask. */
const FEW_ENTRIES = 16;

function entryOfSlot(entries: readonly TermEntry[], slot: number): TermEntry | undefined {
  if (entries.length <= FEW_ENTRIES) return entries.find((entry) => entry.slot === slot);
  return remembered(bySlot, entries, () => new Map(entries.map((entry) => [entry.slot, entry]))).get(slot);
}
