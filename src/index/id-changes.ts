import { BitSet } from '../base/bit-set.js';
import { byteOrder } from '../base/bytes.js';
import { DocumentError, quote, SchemaError } from '../base/errors.js';
import { remembered } from '../base/lazy.js';
import { Pacer } from '../base/pacer.js';
import type { Schema } from '../schema/schema.js';
import { decodeId } from '../schema/stored-document.js';
import type { IndexView, Segment } from './segment.js';

/** What becomes of a document whose id a new segment has too. */
export type IdClash = 'replace' | 'refuse';

/** Refuses to put documents under a schema that would identify them by another property. */
export function checkIdField({ schema, segments }: IndexView, wanted: Schema): void {
  if (segments.length === 0 || schema.idField === wanted.idField) return;
  throw new SchemaError(
    'INCOMPATIBLE_SCHEMA',
    `These documents are identified by ${quote(schema.idField)}, not by ${quote(wanted.idField)}. To change idField, add them to a new index.`,
  );
}

/** Ids to delete from whatever commit is newest. It searches a segment only once, however often it is applied. */
export class IdDeletion {
  /** By the name of the segment. */
  private readonly found = new Map<string, BitSet | undefined>();

  /** `sortedTerms` gives the encoded ids, which may be too many to keep. */
  private constructor(private readonly sortedTerms: () => Promise<Uint8Array[]>) {}

  static of(idTerms: readonly Uint8Array[]): IdDeletion {
    return new IdDeletion(async () => [...idTerms].sort(byteOrder));
  }

  static ofAllIn({ reader }: Segment): IdDeletion {
    return new IdDeletion(async () => {
      const idTerms: Uint8Array[] = [];
      const ids = await reader.ids().terms();
      while (ids.next()) idTerms.push(ids.bytes.slice(0, ids.length));
      return idTerms;
    });
  }

  async apply({ schema, segments }: IndexView): Promise<IndexView> {
    const pacer = new Pacer();
    let sorted: Uint8Array[] | undefined;
    for (const { name, reader } of segments) {
      if (this.found.has(name)) continue;
      sorted ??= await this.sortedTerms();
      const ids = reader.ids();
      const entries = await ids.lookupAll(sorted);
      this.found.set(
        name,
        entries.length > 0 ? await ids.collectDocs(entries, new BitSet(reader.documents)) : undefined,
      );
      if (pacer.isDue(sorted.length)) await pacer.pause();
    }
    const remaining = segments.map((segment) => {
      const docs = this.found.get(segment.name);
      return docs ? segment.without(docs.clone()) : segment;
    });
    return { schema, segments: remaining };
  }
}

/** Adds segments as the newest, and deletes the older documents with their ids. */
export class SegmentAppender {
  private readonly deletions = new Map<string, IdDeletion>();

  constructor(private readonly clash: IdClash) {}

  async append(view: IndexView, added: readonly Segment[]): Promise<IndexView> {
    let result = view;
    for (const segment of added) {
      const deletion = remembered(this.deletions, segment.name, () => IdDeletion.ofAllIn(segment));
      const { schema, segments } = await deletion.apply(result);
      if (this.clash === 'refuse') await refuseClash(result.segments, segments);
      result = { schema, segments: [...segments, segment] };
    }
    return result;
  }
}

async function refuseClash(before: readonly Segment[], after: readonly Segment[]): Promise<void> {
  const at = after.findIndex((segment, i) => segment !== before[i]);
  if (at < 0) return;
  let doc = 0;
  while (after[at].isLive(doc) || !before[at].isLive(doc)) doc++;
  const id = decodeId((await after[at].reader.idsOf([doc]))[0]);
  const message = `Both indexes have a document with the id ${quote(id)}. To let the incoming one win, use the mode "replace".`;
  throw new DocumentError(message, { id, field: 'id' });
}
