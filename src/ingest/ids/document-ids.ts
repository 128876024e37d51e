import { quote } from '../../base/errors.js';
import type { AnyDocument, DocumentId } from '../../schema/definition.js';
import { at } from '../input-error.js';
import type { ShapeOptions } from '../options.js';
import { placeOf, type RawRecord } from '../raw-record.js';
import { NaturalKey } from './natural-key.js';
import { PageIds } from './page-ids.js';
import { asId, contentId, NATURAL_KEYS, ownId } from './record-ids.js';
import { Tally } from './tally.js';

/** The id that a record asks for. One that is only a guess never replaces a document of the same run. */
export interface Claim {
  readonly id: DocumentId | undefined;
  readonly isGuess: boolean;
}

/** Gives each record of a run its id. */
export class DocumentIds {
  private readonly keys = new Map<string, NaturalKey>();
  private pageIds: PageIds | undefined;
  private readonly given = new Tally();
  private hasToldOfRepeat = false;

  constructor(private readonly options: ShapeOptions) {}

  /** Whether the record's id depends on those around it, and `learn` has not yet seen any of its kind. */
  awaitsSample(record: RawRecord): boolean {
    if (this.asksAsPage(record)) return !this.pageIds;
    return this.lacksId(record) && NATURAL_KEYS.some((name) => name in record.value && !this.keys.has(name));
  }

  async learn(sample: readonly RawRecord[]): Promise<void> {
    const learners: (NaturalKey | PageIds)[] = [];
    const [pages, records] = [sample.filter((r) => this.asksAsPage(r)), sample.filter((r) => this.lacksId(r))];
    if (pages.length > 0 && !this.pageIds) {
      this.pageIds = new PageIds(pages);
      learners.push(this.pageIds);
    }
    for (const name of NATURAL_KEYS) {
      if (this.keys.has(name) || !records.some(({ value }) => name in value)) continue;
      const key = new NaturalKey(name, records);
      this.keys.set(name, key);
      learners.push(key);
    }
    if (learners.length === 0) return;
    for await (const document of this.options.existing?.documents() ?? []) {
      for (const learner of learners) learner.recall(document);
    }
  }

  /** Ask before the record's values are converted. */
  claimOf(record: RawRecord): Claim {
    if (this.asksAsPage(record)) {
      const id = asId(record.value.id);
      return { id: id !== undefined && this.pageIds?.allows(id, record) ? id : undefined, isGuess: true };
    }
    if (!this.lacksId(record)) {
      const isGuess = this.options.id === undefined && record.origin.hasLocalIds === true;
      return { id: ownId(record, this.options.id), isGuess };
    }
    let id: DocumentId | undefined = record.key || undefined;
    for (const name of NATURAL_KEYS) id ??= this.keys.get(name)?.idOf(record);
    return { id, isGuess: true };
  }

  /** The document for a converted record. An `id` or a key that does not become its id is kept beside it. */
  documentOf(record: RawRecord, claim: Claim): AnyDocument {
    const { value, key } = record;
    const granted = this.grant(claim, record);
    if (key !== undefined && key !== String(granted)) value.key ??= key;
    if (granted !== undefined && value.id === granted) return value as AnyDocument;
    const { id: displaced, ...fields } = value;
    const id = granted ?? record.pageId ?? this.numbered(contentId(fields));
    const wasTaken = granted !== undefined && (this.options.id ?? 'id') === 'id';
    const isDisplaced = !wasTaken && (displaced ?? '') !== '';
    return isDisplaced ? { id, original_id: displaced, ...fields } : { id, ...fields };
  }

  private grant({ id, isGuess }: Claim, record: RawRecord): DocumentId | undefined {
    if (id === undefined || !isGuess || this.given.add(JSON.stringify(id)) === 1) return id;
    if (!this.hasToldOfRepeat) {
      const other = record.pageId === undefined ? 'a hash of its content' : 'its path';
      const notice = `An earlier record is known as ${quote(id)} too. Both are kept, and the id of this one is ${other}.`;
      this.options.onNotice?.(at(placeOf(record), notice));
    }
    this.hasToldOfRepeat = true;
    return undefined;
  }

  /** Records that are alike are told apart by their order. */
  private numbered(id: string): string {
    const count = this.given.add(JSON.stringify(id));
    return count === 1 ? id : `${id}-${count}`;
  }

  private asksAsPage({ value, pageId }: RawRecord): boolean {
    return this.options.id === undefined && pageId !== undefined && (value.id ?? '') !== '';
  }

  private lacksId({ value, pageId }: RawRecord): boolean {
    return this.options.id === undefined && pageId === undefined && (value.id ?? '') === '';
  }
}
