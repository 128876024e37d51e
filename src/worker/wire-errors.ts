import * as errors from '../base/errors.js';

/** Comlink keeps only an error's name, message and stack, so errors travel as values. */
interface WireError {
  name: string;
  message: string;
  stack?: string;
  fields: object;
  cause?: WireError;
}

/** How a call ended. */
export type Outcome = { value: unknown; error?: undefined } | { error: WireError };

const MAX_CAUSES = 4;

/** Listed, since the module as an object costs more bytes. The type keeps the list complete. */
export const ERROR_CLASSES: Omit<typeof errors, 'quote'> = {
  ArgumentError: errors.ArgumentError,
  ClosedError: errors.ClosedError,
  CorruptIndexError: errors.CorruptIndexError,
  DocumentError: errors.DocumentError,
  LimitError: errors.LimitError,
  NetworkError: errors.NetworkError,
  QuernError: errors.QuernError,
  QueryError: errors.QueryError,
  QuerySyntaxError: errors.QuerySyntaxError,
  SchemaError: errors.SchemaError,
  StorageError: errors.StorageError,
  UnsupportedFormatError: errors.UnsupportedFormatError,
  WorkerError: errors.WorkerError,
};

/** Leaves out the fields that cannot be cloned. */
export function encodeError(thrown: unknown, depth = 0): WireError {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { name, message, stack, cause } = error;
  const fields = Object.fromEntries(Object.entries(error).filter(([, value]) => isCloneable(value)));
  const hasCause = cause !== undefined && depth < MAX_CAUSES;
  return { name, message, stack, fields, cause: hasCause ? encodeError(cause, depth + 1) : undefined };
}

/** The error is of its own class if that is the platform's or one of `classes`. */
export function decodeError({ name, message, stack, fields, cause }: WireError, classes: object = {}): Error {
  const error = new Error(message, cause && { cause: decodeError(cause, classes) });
  const prototype: unknown = (Reflect.get(classes, name) ?? Reflect.get(globalThis, name))?.prototype;
  if (prototype instanceof Error && !(prototype instanceof DOMException)) Object.setPrototypeOf(error, prototype);
  return Object.assign(error, { name, stack }, fields);
}

function isCloneable(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}
