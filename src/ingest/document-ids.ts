import { quote } from '../base/errors.js';
import { hashName } from '../base/hash.js';
import { encodeUtf8 } from '../base/utf8.js';
import type { AnyDocument, DocumentId } from '../schema/definition.js';
import { isRecord } from '../schema/field-spec.js';
import { isDocumentId, valuesAt } from '../schema/stored-document.js';
import type { RawRecord } from './raw-record.js';
import { Misfit } from './values/converter.js';

/** pandas writes whole numbers with ".0" once a column has a gap. */
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,14})(?:\.0)?$/;

/** The id that a record gives itself, in `field` or else in `id`. Ask before its values are converted. */
export function ownId({ value, origin }: RawRecord, field: string | undefined): DocumentId | undefined {
  const found = field === undefined || field === 'id' ? [value.id] : valuesAt(value, field);
  const [id] = found;
  if (id === undefined || id === null || id === '') {
    if (field === undefined) return undefined;
    throw new Misfit(
      `it has no ${quote(field)} to take its id from, only ${Object.keys(value).slice(0, 8).map(quote).join(', ')}`,
    );
  }
  if (found.length > 1 || !isDocumentId(id) || (typeof id === 'number' && Math.abs(id) > Number.MAX_SAFE_INTEGER)) {
    throw new Misfit(`its id must be one string or number, not ${quote(found.length > 1 ? found : id)}`);
  }
  // Each cell is judged alone, so that a row has the same id whatever other rows come with it.
  const digits = origin.delimiter === undefined ? undefined : WHOLE_NUMBER.exec(id as string)?.[1];
  return digits === undefined ? id : Number(digits);
}

/** The document for a converted record. An `id` that another field displaces is kept as `original_id`. */
export function withId({ value, pageId }: RawRecord, own: DocumentId | undefined, field = 'id'): AnyDocument {
  if (own !== undefined && value.id === own) return value as AnyDocument;
  const { id: displaced, ...fields } = value;
  const id = own ?? pageId ?? contentId(fields);
  const isKept = field !== 'id' && displaced !== undefined && displaced !== null;
  return isKept ? { id, original_id: displaced, ...fields } : { id, ...fields };
}

/** The same for the same values, in whatever order their columns come. */
function contentId(fields: Record<string, unknown>): string {
  const sorted = (_key: string, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return hashName(encodeUtf8(JSON.stringify(fields, sorted))).slice(0, 20);
}
