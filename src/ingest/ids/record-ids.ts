import { quote } from '../../base/errors.js';
import { hashName } from '../../base/hash.js';
import { encodeUtf8 } from '../../base/utf8.js';
import type { DocumentId } from '../../schema/definition.js';
import { isRecord } from '../../schema/field-spec.js';
import { isDocumentId, valuesAt } from '../../schema/stored-document.js';
import type { Origin, RawRecord } from '../raw-record.js';
import { plainValueOf } from '../records/extended-json.js';
import { Misfit } from '../values/converter.js';

/** Properties that identify a record with no `id`, where no two have the same value. A table has them in lower case. */
export const NATURAL_KEYS = ['_id', 'objectID', 'objectid', 'slug'];
/** pandas writes whole numbers with ".0" once a column has a gap. */
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,14})(?:\.0)?$/;
const CONTENT_ID = /^[\da-f]{20}(?:-\d+)?$/;

/** The id that a record gives itself, in `field` or else in `id`. */
export function ownId({ value, origin }: RawRecord, field: string | undefined): DocumentId | undefined {
  const found = field === undefined || field === 'id' ? [value.id] : valuesAt(value, field);
  const [first] = found;
  if (first === undefined || first === null || first === '') {
    if (field === undefined) return undefined;
    throw new Misfit(
      `it has no ${quote(field)} to take its id from, only ${Object.keys(value).slice(0, 8).map(quote).join(', ')}`,
    );
  }
  const id = found.length === 1 ? asId(first, origin) : undefined;
  if (id !== undefined) return id;
  throw new Misfit(`its id must be one string or number, not ${quote(found.length > 1 ? found : first)}`);
}

/** A value as an id, if it can be one. */
export function asId(value: unknown, origin?: Origin): DocumentId | undefined {
  const id = plainValueOf(value);
  if (!isDocumentId(id) || id === '') return undefined;
  if (typeof id === 'number') return Math.abs(id) <= Number.MAX_SAFE_INTEGER ? id : undefined;
  // Each cell is judged alone, so that a row has the same id whatever other rows come with it.
  const digits = origin?.delimiter === undefined ? undefined : WHOLE_NUMBER.exec(id)?.[1];
  return digits === undefined ? id : Number(digits);
}

/** The same for the same values, in whatever order their columns come. */
export function contentId(fields: Record<string, unknown>): string {
  const sorted = (_key: string, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return hashName(encodeUtf8(JSON.stringify(fields, sorted))).slice(0, 20);
}

export function isContentId(id: DocumentId): boolean {
  return typeof id === 'string' && CONTENT_ID.test(id);
}
