import type { Limits } from '../../base/limits.js';
import type { SegmentInfo } from '../../codec/commit.js';
import type { DocumentId } from '../../schema/definition.js';
import type { StoredSchema } from '../../schema/schema.js';

/** Checked documents, in flat lists, which cross to a thread much faster than objects do. */
export interface Parcel {
  readonly schema: StoredSchema;
  readonly limits: Limits;
  readonly ids: DocumentId[];
  readonly texts: string[];
  /** How many of `fields` and `values` belong to each document. */
  readonly counts: number[];
  readonly fields: string[];
  readonly values: (string | number)[];
  /** Whether the thread should now make a segment of all that it has been sent. */
  readonly isLast: boolean;
}

export interface BuiltSegment {
  readonly info: SegmentInfo;
  readonly pages: Uint8Array[];
  /** The words of the set of documents that later ones in the segment replace. */
  readonly deleted?: Int32Array;
}
