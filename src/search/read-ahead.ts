import { sumOf } from '../base/arrays.js';
import { ignore } from '../base/serial-queue.js';
import { encodeUtf8 } from '../base/utf8.js';
import { VALUE_END_TERM } from '../codec/posting-list.js';
import type { SegmentReader } from '../codec/segment-reader.js';
import type { SearchOptions } from './request.js';

/** Each takes a byte. Where there are more, a search fetches only those of the fields that have its words. */
const MAX_LENGTHS = 256 * 1024;

/**
 * Starts to fetch what a search of a published index reads whatever its words are, so that none of it costs a round: the
 * fields' lengths, where their values end, and the columns that hits are collapsed and counted by.
 */
export function readAhead(segments: readonly { readonly reader: SegmentReader }[], options: SearchOptions = {}): void {
  const readers = segments.map(({ reader }) => reader).filter(({ isRemote }) => isRemote);
  if (sumOf(readers, (reader) => reader.documents * reader.fields('lengths').length) > MAX_LENGTHS) return;
  for (const reader of readers) {
    const words = reader.words();
    words?.readAhead(VALUE_END_TERM);
    const reads = [
      words?.lookup(encodeUtf8(VALUE_END_TERM)),
      ...reader.fields('lengths').map((field) => reader.lengths(field)?.load()),
      ...columnsFor(options).map((field) => reader.column(field)?.load()),
    ];
    // Whoever needs what fails here asks again, and says what is wrong.
    Promise.all(reads).catch(ignore);
  }
}

function columnsFor({ collapse, facets }: SearchOptions): string[] {
  const collapsedBy = typeof collapse === 'object' ? collapse?.field : collapse;
  return [...(collapsedBy ? [collapsedBy] : []), ...(Array.isArray(facets) ? facets : Object.keys(facets ?? {}))];
}
