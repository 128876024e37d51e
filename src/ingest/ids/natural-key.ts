import type { AnyDocument, DocumentId } from '../../schema/definition.js';
import type { RawRecord } from '../raw-record.js';
import { asId, isContentId } from './record-ids.js';

/** A property such as `slug`, and whether it identifies the records that have no id. */
export class NaturalKey {
  private repeats: boolean;
  /** Whether the index has taken ids from it. They then hold, even if the input has come to repeat one. */
  private isInUse = false;
  /** The documents that the index knows by a hash of their content, by their value of this key. */
  private readonly hashed = new Map<string, DocumentId>();

  constructor(
    private readonly name: string,
    sample: readonly RawRecord[],
  ) {
    const values = sample.flatMap(({ value, origin }) => asId(value[name], origin) ?? []);
    this.repeats = new Set(values).size < values.length;
  }

  /** Takes note of a document that the index already has. */
  recall({ id, [this.name]: value }: AnyDocument): void {
    const key = asId(value)?.toString();
    if (key === String(id)) this.isInUse = true;
    else if (key !== undefined && isContentId(id)) {
      this.repeats ||= this.hashed.has(key);
      this.hashed.set(key, id);
    }
  }

  /** A document that is in the index keeps the id that it has there. */
  idOf({ value, origin }: RawRecord): DocumentId | undefined {
    const key = asId(value[this.name], origin);
    if (key === undefined) return undefined;
    if (this.repeats) return this.isInUse ? key : undefined;
    return this.hashed.get(String(key)) ?? key;
  }
}
