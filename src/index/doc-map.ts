import { sumOf } from '../base/arrays.js';
import type { Pacer } from '../base/pacer.js';
import { fieldValues, valuesOfDocs } from './field-values.js';
import type { Segment } from './segment.js';
import { compareSortValues, type SortField, type SortValues } from './sort-order.js';

/** Where the live documents of a merge's sources go, and where each merged document comes from. */
export class DocMap {
  readonly documents: number;
  /** For each source, the merged number of each of its documents, or -1. */
  readonly targets: Int32Array[];

  /** Merged document `i` is `sourceDocs[i]` of source `sources[i]`. */
  private constructor(
    segments: readonly Segment[],
    readonly sources: Int32Array,
    readonly sourceDocs: Int32Array,
    /** Whether documents keep their order. */
    readonly keepsOrder: boolean,
  ) {
    this.documents = sources.length;
    this.targets = segments.map((segment) => new Int32Array(segment.reader.documents).fill(-1));
    for (let doc = 0; doc < sources.length; doc++) this.targets[sources[doc]][sourceDocs[doc]] = doc;
  }

  /** With no `sort`, one source follows another. With one, documents that tie keep their order. */
  static async plan(
    segments: readonly Segment[],
    sort: readonly SortField[] | undefined,
    pacer: Pacer,
  ): Promise<DocMap> {
    const sources = new Int32Array(sumOf(segments, (segment) => segment.liveDocuments));
    const sourceDocs = new Int32Array(sources.length);
    const values: SortValues[] = [];
    let count = 0;
    for (const [source, segment] of segments.entries()) {
      const first = count;
      for (let doc = 0; doc < segment.reader.documents; doc++) if (segment.isLive(doc)) sourceDocs[count++] = doc;
      sources.fill(source, first, count);
      if (pacer.isDue()) await pacer.pause();
      if (!sort) continue;
      const docs = Array.from(sourceDocs.subarray(first, count));
      const columns = await Promise.all(
        sort.map((by) => valuesOfDocs(fieldValues(segment.reader, by.field), docs, by.descending)),
      );
      for (let i = 0; i < docs.length; i++) values.push(columns.map((column) => column[i]));
      await pacer.pause();
    }
    if (!sort) return new DocMap(segments, sources, sourceDocs, true);
    const order = [...sources.keys()].sort((a, b) => compareSortValues(sort, values[a], values[b]));
    const reordered = (items: Int32Array) => items.map((_, doc) => items[order[doc]]);
    return new DocMap(segments, reordered(sources), reordered(sourceDocs), false);
  }
}
