import { InputError, type Place } from './input-error.js';
import type { ShapeOptions } from './options.js';

/** What the records of one file have in common. */
export interface Origin {
  readonly file: string;
  /** Set for a table, where every value is a string whatever it stands for. */
  readonly delimiter?: string;
  /** A table's columns that have marked a cell as text, so far. */
  readonly textColumns?: Set<string>;
  /** Set for one of a workbook's several sheets, which may each count their rows from 1. */
  readonly hasLocalIds?: boolean;
}

/** A document as its file has it: not yet typed, and perhaps with no id. */
export interface RawRecord {
  readonly origin: Origin;
  readonly line?: number;
  readonly value: Record<string, unknown>;
  /** About how many characters it has. */
  readonly size: number;
  /** Its path or address, if it is a page. */
  readonly pageId?: string;
  /** The name that it has in an object of records. */
  readonly key?: string;
}

/** Records come in batches, as an await for each would cost more than reading it. */
export type Records = AsyncIterable<readonly RawRecord[]>;

export function placeOf({ origin, line }: RawRecord): Place {
  return { file: origin.file, line };
}

/** Throws, unless bad records are being left out. */
export function rejectRecord(options: ShapeOptions, place: Place, problem: string): void {
  const error = new InputError('BAD_RECORD', place, problem);
  if (!options.onBadRecord) throw error;
  options.onBadRecord(error);
}

/** Names that differ only in case, spaces and punctuation have the same key. */
export function looseName(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, '');
}
