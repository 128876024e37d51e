import { isDate } from './kinds.js';

/** The base of every error that Quern throws. `name` and `code` are stable; the message says what to do. */
export class QuernError<Code extends string = string> extends Error {
  override name = 'QuernError';

  constructor(
    readonly code: Code,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The document, and the field in it, that an error is about. */
export interface DocumentPlace {
  id?: string | number;
  field?: string;
}

/** An argument or option that cannot be used. */
export class ArgumentError extends QuernError<'INVALID_ARGUMENT'> {
  override name = 'ArgumentError';

  constructor(message: string) {
    super('INVALID_ARGUMENT', message);
  }
}

/** A document that cannot be indexed. The index stays as it was. */
export class DocumentError extends QuernError<'INVALID_DOCUMENT'> {
  override name = 'DocumentError';
  readonly id?: string | number;
  readonly field?: string;

  constructor(message: string, place: DocumentPlace = {}) {
    super('INVALID_DOCUMENT', message);
    this.id = place.id;
    this.field = place.field;
  }
}

/** Input past one of the `Limits`, which `limit` names. */
export class LimitError extends QuernError<'LIMIT_EXCEEDED'> {
  override name = 'LimitError';
  readonly id?: string | number;
  readonly field?: string;

  constructor(
    readonly limit: string,
    message: string,
    place: DocumentPlace = {},
  ) {
    super('LIMIT_EXCEEDED', message);
    this.id = place.id;
    this.field = place.field;
  }
}

/** A schema that is malformed, or that does not fit what the index holds. */
export class SchemaError extends QuernError<
  'INVALID_SCHEMA' | 'INCOMPATIBLE_SCHEMA' | 'NOT_STORED' | 'UNKNOWN_ANALYZER' | 'ANALYZER_MISMATCH'
> {
  override name = 'SchemaError';
}

/** A query that is malformed, or that the fields it names cannot answer. */
export class QueryError extends QuernError<'INVALID_QUERY'> {
  override name = 'QueryError';

  constructor(message: string) {
    super('INVALID_QUERY', message);
  }
}

/** Query text that breaks the grammar at `position`, a string index. */
export class QuerySyntaxError extends QuernError<'QUERY_SYNTAX'> {
  override name = 'QuerySyntaxError';

  constructor(
    message: string,
    readonly position: number,
    readonly expected: string,
  ) {
    super('QUERY_SYNTAX', message);
  }
}

/** Stored bytes that are damaged or gone. */
export class CorruptIndexError extends QuernError<'CORRUPT_INDEX' | 'MISSING_FILE'> {
  override name = 'CorruptIndexError';

  constructor(message: string, code: 'CORRUPT_INDEX' | 'MISSING_FILE' = 'CORRUPT_INDEX') {
    super(code, message);
  }
}

/** An index written by a later release. It is left untouched. */
export class UnsupportedFormatError extends QuernError<'UNSUPPORTED_FORMAT'> {
  override name = 'UnsupportedFormatError';

  constructor(what: string) {
    super('UNSUPPORTED_FORMAT', `${what} was written by a newer release. Upgrade quern-search to open it.`);
  }
}

/** The disk or the browser's storage refused an operation. */
export class StorageError extends QuernError<
  'QUOTA_EXCEEDED' | 'STORAGE_UNAVAILABLE' | 'STORAGE_FAILED' | 'READ_ONLY'
> {
  override name = 'StorageError';
}

/**
 * The host of a published index could not be reached (`OFFLINE`), fell silent (`TIMEOUT`), refused (`HTTP_ERROR`), or
 * has no manifest at that address (`NOT_PUBLISHED`).
 */
export class NetworkError extends QuernError<'OFFLINE' | 'TIMEOUT' | 'HTTP_ERROR' | 'NOT_PUBLISHED'> {
  override name = 'NetworkError';
  readonly status?: number;
  /** Milliseconds that the host asked to be left alone. */
  readonly retryAfter?: number;

  constructor(
    code: NetworkError['code'],
    message: string,
    details: ErrorOptions & Pick<NetworkError, 'status' | 'retryAfter'> = {},
  ) {
    super(code, message, details);
    this.status = details.status;
    this.retryAfter = details.retryAfter;
  }
}

/** The worker did not start, or stopped. */
export class WorkerError extends QuernError<'WORKER_FAILED'> {
  override name = 'WorkerError';

  constructor(message: string, options?: ErrorOptions) {
    super('WORKER_FAILED', message, options);
  }
}

/** A call on something that has been closed. */
export class ClosedError extends QuernError<'CLOSED'> {
  override name = 'ClosedError';

  constructor(message = 'The index is closed. Open it again with openIndex().') {
    super('CLOSED', message);
  }
}

/** Shows a user's value in a message: short, quoted, and with no control characters for a terminal to act on. */
export function quote(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'object' && value !== null) return isDate(value) ? 'a Date' : 'an object';
  if (typeof value !== 'string') return String(value);
  const shown = JSON.stringify(value.length > 80 ? `${value.slice(0, 80)}…` : value);
  return shown.replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}
