import { sumOf } from '../base/arrays.js';
import type { Limits } from '../base/limits.js';
import type { Pacer } from '../base/pacer.js';
import type { Progress } from '../base/progress.js';
import { DocumentChecker } from '../schema/document-checker.js';
import type { Schema } from '../schema/schema.js';
import { decodeWholeDocument, valuesAt } from '../schema/stored-document.js';
import { storedBatches } from './index-reader.js';
import type { IndexView, Segment, Storage } from './segment.js';
import { SegmentBuffer } from './segment-buffer.js';

const CANNOT_REBUILD =
  'rebuilding the index would lose it. Nothing was changed. Add the documents to a new index, from their source';

/** What writing segments takes. */
export interface WriteContext extends Storage {
  readonly limits: Limits;
  /** A buffer is flushed once it uses this much. */
  readonly bufferBytes: number;
}

/** Long work: how it pauses and is aborted, and whom it tells of its progress. */
export interface Task {
  readonly pacer: Pacer;
  onProgress?(progress: Progress): void;
}

/** Indexes the live documents of `source.segments` anew under `source.schema`. New segments also go in `written`. */
export async function rebuild(
  context: WriteContext,
  source: IndexView,
  written: Segment[],
  task: Task,
): Promise<IndexView> {
  const checker = new DocumentChecker(source.schema, context.limits);
  const total = sumOf(source.segments, (segment) => segment.liveDocuments);
  const firstWritten = written.length;
  let buffer = new SegmentBuffer(context.limits, context.pageBytes);
  let done = 0;
  for await (const documents of storedBatches(source.segments, (text) => decodeWholeDocument(text, CANNOT_REBUILD))) {
    for (const document of documents) buffer.add(checker.check(document));
    done += documents.length;
    if (buffer.documents > 0 && (done === total || buffer.bytesUsed >= context.bufferBytes)) {
      written.push(await buffer.flush(context, task.pacer));
      buffer = new SegmentBuffer(context.limits, context.pageBytes);
    }
    if (!task.pacer.isDue()) continue;
    task.onProgress?.({ done, total });
    await task.pacer.pause();
  }
  task.onProgress?.({ done, total });
  return { schema: checker.schema, segments: written.slice(firstWritten) };
}

/**
 * Whether segments that were written under `used` lack something that `wanted` would have indexed: a declared field
 * for which one of their documents has a value.
 */
export async function lacksFields(
  segments: readonly Segment[],
  used: Schema,
  wanted: Schema,
  pacer: Pacer,
): Promise<boolean> {
  const indexed = new Set(used.stored.fields.map((field) => field.name));
  const added = wanted.stored.inferred ? [] : wanted.stored.fields.filter((field) => !indexed.has(field.name));
  if (added.length === 0) return false;
  for await (const documents of storedBatches(segments)) {
    if (
      documents.some((document) =>
        added.some(({ name, variant }) => valuesAt(document, variant?.of ?? name).length > 0),
      )
    )
      return true;
    if (pacer.isDue()) await pacer.pause();
  }
  return false;
}
