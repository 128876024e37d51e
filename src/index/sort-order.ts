import { listOf } from '../base/arrays.js';
import { ArgumentError, quote } from '../base/errors.js';
import { compareValues, type FieldValue } from './field-values.js';

/** A field name sorts ascending, `'-name'` descending, and `'_score'` best first. */
export type Sort<FieldName extends string = string> =
  FieldName | `-${FieldName}` | '_score' | { field: FieldName | '_score'; order?: 'asc' | 'desc' };

/** Stands for the score where a sort names a field. */
export const SCORE = '_score';

/** One key of a sort, checked. */
export interface SortField {
  readonly field: string;
  readonly descending: boolean;
}

/** What a document is sorted by: one value for each sort field, or `null` where it has none. */
export type SortValues = readonly (FieldValue | null)[];

/** Checks the form of a user's sort, but not that its fields exist. */
export function sortFieldsOf(sort: Sort | readonly Sort[] | undefined): SortField[] {
  return listOf<Sort>(sort).map((item) => {
    if (typeof item === 'string') {
      return item.startsWith('-')
        ? { field: item.slice(1), descending: true }
        : { field: item, descending: item === SCORE };
    }
    if (typeof item?.field !== 'string' || ![undefined, 'asc', 'desc'].includes(item.order)) {
      throw new ArgumentError(
        `A sort is a field name such as 'year' or '-year', or { field, order: 'asc' | 'desc' }; not ${quote(item)}.`,
      );
    }
    return { field: item.field, descending: item.order ? item.order === 'desc' : item.field === SCORE };
  });
}

/** Names an order, as a sorted segment records it. */
export function orderKey(sort: readonly SortField[]): string {
  return JSON.stringify(sort.map(({ field, descending }) => [field, descending]));
}

/** Missing values come last in either direction. */
export function compareSortValues(sort: readonly SortField[], a: SortValues, b: SortValues): number {
  for (let i = 0; i < sort.length; i++) {
    const first = a[i];
    const second = b[i];
    if (first === second) continue;
    if (first === null || second === null) return first === null ? 1 : -1;
    return sort[i].descending ? compareValues(second, first) : compareValues(first, second);
  }
  return 0;
}
