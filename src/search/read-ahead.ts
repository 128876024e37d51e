import { sumOf } from '../base/arrays.js';
import { ignore } from '../base/serial-queue.js';
import type { IndexView } from '../index/segment.js';
import type { SearchDefaults } from './request.js';

/** Each takes a byte. Where there are more, a search fetches only those of the fields that have its words. */
const MAX_LENGTHS = 256 * 1024;

/**
 * Starts to fetch what nearly every search reads, whatever its words: the fields' lengths, and the column that hits are
 * collapsed by. They then cost no round of their own, and are there by the time that a person has typed.
 */
export function readAhead({ schema, segments }: IndexView): void {
  if (sumOf(segments, ({ reader }) => reader.documents * reader.fields('lengths').length) > MAX_LENGTHS) return;
  const { collapse }: SearchDefaults = schema.stored.searchDefaults ?? {};
  const collapsedBy = typeof collapse === 'object' ? collapse?.field : collapse;
  for (const { reader } of segments) {
    const sections = reader.fields('lengths').map((field) => reader.lengths(field));
    // A search that needs what fails here asks again, and says what is wrong.
    for (const section of [...sections, collapsedBy ? reader.column(collapsedBy) : undefined])
      section?.load().catch(ignore);
  }
}
