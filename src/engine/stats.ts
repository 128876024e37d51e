import { sumOf } from '../base/arrays.js';
import type { IndexReader } from '../index/index-reader.js';
import type { IndexStats } from './api.js';

/** What `stats()` gives for one commit. */
export async function statsOf(reader: IndexReader): Promise<IndexStats> {
  const { documents, segments, bytes, generation, schema, storage } = reader;
  return {
    documents,
    segments: segments.length,
    bytes,
    deletedDocuments: sumOf(segments, (segment) => segment.deletedDocuments),
    residentBytes: storage.cache.residentBytes,
    generation,
    schema: schema.definition(),
    outdatedFields: schema.outdatedFields,
    segmentDetails: segments.map(({ name, liveDocuments, deletedDocuments, info }) => ({
      name,
      documents: liveDocuments,
      deletedDocuments,
      bytes: info.bytes,
    })),
  };
}
