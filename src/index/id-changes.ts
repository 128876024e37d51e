import { BitSet } from '../base/bit-set.js';
import { byteOrder } from '../base/bytes.js';
import { DocumentError, quote, SchemaError } from '../base/errors.js';
import type { Pacer } from '../base/pacer.js';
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

/** The view without the documents that have these encoded ids. */
export async function deleteIds(view: IndexView, idTerms: readonly Uint8Array[], pacer: Pacer): Promise<IndexView> {
  return { schema: view.schema, segments: await withoutIds(view.segments, [...idTerms].sort(byteOrder), pacer) };
}

/** Adds a segment as the newest, and deletes the older documents with its ids. */
export async function appendSegment(view: IndexView, added: Segment, clash: IdClash, pacer: Pacer): Promise<IndexView> {
  const idTerms: Uint8Array[] = [];
  if (view.segments.length > 0) {
    const ids = await added.reader.ids().terms();
    while (ids.next()) idTerms.push(ids.bytes.slice(0, ids.length));
  }
  const segments = await withoutIds(view.segments, idTerms, pacer);
  if (clash === 'refuse') await refuseClash(view.segments, segments);
  return { schema: view.schema, segments: [...segments, added] };
}

async function withoutIds(
  segments: readonly Segment[],
  sorted: readonly Uint8Array[],
  pacer: Pacer,
): Promise<Segment[]> {
  const remaining: Segment[] = [];
  for (const segment of segments) {
    const ids = segment.reader.ids();
    const entries = await ids.lookupAll(sorted);
    if (entries.length === 0) remaining.push(segment);
    else remaining.push(segment.without(await ids.collectDocs(entries, new BitSet(segment.reader.documents))));
    if (pacer.isDue(sorted.length)) await pacer.pause();
  }
  return remaining;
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
