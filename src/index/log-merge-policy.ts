import { ArgumentError, quote } from '../base/errors.js';
import type { Merge, MergePolicy, SegmentSummary } from './merge-policy.js';

/** The settings of a log merge policy. */
export interface LogMergeOptions {
  /** How many segments of one level are merged at once. Default: 10. */
  mergeFactor?: number;
  /** Segments below this size count as one level. Default: 4 KB, or 1 document. */
  minMergeSize?: number;
  /** Segments of this size are not merged in the background. Default: 512 MB, or no limit on documents. */
  maxMergeSize?: number;
  /** Nor are segments with this many documents. Default: no limit. */
  maxMergeDocuments?: number;
  /** Whether deleted documents are left out of a segment's size. Default: true. */
  calibrateByDeletes?: boolean;
}

/** A level reaches this far below its largest segment, in powers of the merge factor. */
const LEVEL_SPAN = 0.75;

/**
 * Sorts segments into levels by the logarithm of their size, and merges neighbours whenever a level has `mergeFactor`
 * of them. So segments stay logarithmic in number, and so does how often a document is rewritten.
 */
export abstract class LogMergePolicy implements MergePolicy {
  protected readonly options: Required<LogMergeOptions>;

  protected constructor(options: LogMergeOptions, sizes: { min: number; max: number }) {
    const { mergeFactor = 10, minMergeSize = sizes.min, maxMergeSize = sizes.max } = options;
    const { maxMergeDocuments = Infinity, calibrateByDeletes = true } = options;
    if (!Number.isInteger(mergeFactor) || mergeFactor < 2) {
      throw new ArgumentError(`mergeFactor must be a whole number from 2 up, not ${quote(mergeFactor)}.`);
    }
    for (const [name, value] of Object.entries({ minMergeSize, maxMergeSize, maxMergeDocuments })) {
      if (typeof value !== 'number' || !(value >= 0)) {
        throw new ArgumentError(`${name} must be a number from 0 up, not ${quote(value)}.`);
      }
    }
    this.options = { mergeFactor, minMergeSize, maxMergeSize, maxMergeDocuments, calibrateByDeletes };
  }

  protected abstract size(segment: SegmentSummary): number;

  protected documents(segment: SegmentSummary): number {
    return segment.documents - (this.options.calibrateByDeletes ? segment.deletedDocuments : 0);
  }

  findMerges(segments: readonly SegmentSummary[]): Merge[] {
    const { mergeFactor, minMergeSize, maxMergeSize, maxMergeDocuments } = this.options;
    const levelOf = (size: number) => Math.log(Math.max(size, 1)) / Math.log(mergeFactor);
    const levels = segments.map((segment) => levelOf(this.size(segment)));
    const floor = levelOf(minMergeSize);
    const isFree = (segment: SegmentSummary) =>
      !segment.merging && this.size(segment) < maxMergeSize && this.documents(segment) < maxMergeDocuments;

    const merges: Merge[] = [];
    for (let start = 0; start < segments.length; ) {
      const top = levels.slice(start).reduce((a, b) => Math.max(a, b));
      const bottom = top <= floor ? -Infinity : Math.max(top - LEVEL_SPAN, floor);
      // Smaller segments that lie between those of the level belong to it, so that only neighbours are merged.
      const end = levels.findLastIndex((level) => level >= bottom) + 1;
      let run: SegmentSummary[] = [];
      for (; start < end; start++) {
        run = isFree(segments[start]) ? [...run, segments[start]] : [];
        if (run.length === mergeFactor) merges.push({ segments: run.splice(0) });
      }
    }
    return merges;
  }

  /** Joins the smallest neighbours first, whatever the size limits. Down to one segment, it also drops all deletes. */
  findForcedMerges(segments: readonly SegmentSummary[], maxSegments: number): Merge[] {
    const groups = segments.map((segment) => ({ segments: [segment], size: this.size(segment) }));
    while (groups.length > maxSegments) {
      const pairSize = (i: number) => groups[i].size + groups[i + 1].size;
      let smallest = 0;
      for (let i = 1; i + 1 < groups.length; i++) if (pairSize(i) < pairSize(smallest)) smallest = i;
      const joined = [...groups[smallest].segments, ...groups[smallest + 1].segments];
      groups.splice(smallest, 2, { segments: joined, size: pairSize(smallest) });
    }
    return groups.filter(
      ({ segments }) => segments.length > 1 || (maxSegments === 1 && segments[0].deletedDocuments > 0),
    );
  }

  findDeleteMerges(segments: readonly SegmentSummary[]): Merge[] {
    const runs: SegmentSummary[][] = [[]];
    for (const segment of segments) {
      if (segment.deletedDocuments === 0 || runs[runs.length - 1].length === this.options.mergeFactor) runs.push([]);
      if (segment.deletedDocuments > 0) runs[runs.length - 1].push(segment);
    }
    return runs.filter((run) => run.length > 0).map((run) => ({ segments: run }));
  }
}

/** Measures segments in bytes. This is the default policy. */
export class LogByteSizeMergePolicy extends LogMergePolicy {
  // A low floor, because a floor's worth of bytes may be rewritten for every few single adds.
  constructor(options: LogMergeOptions = {}) {
    super(options, { min: 4 * 1024, max: 512 * 1024 * 1024 });
  }

  protected size(segment: SegmentSummary): number {
    return (segment.bytes * this.documents(segment)) / segment.documents;
  }
}

/** Measures segments in documents. */
export class LogDocMergePolicy extends LogMergePolicy {
  constructor(options: LogMergeOptions = {}) {
    super(options, { min: 1, max: Infinity });
  }

  protected size(segment: SegmentSummary): number {
    return this.documents(segment);
  }
}
