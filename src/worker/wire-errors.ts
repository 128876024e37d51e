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

/** Leaves out the fields that cannot be cloned. */
export function encodeError(thrown: unknown, depth = 0): WireError {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { name, message, stack, cause } = error;
  const fields = Object.fromEntries(Object.entries(error).filter(([, value]) => isCloneable(value)));
  const hasCause = cause !== undefined && depth < MAX_CAUSES;
  return { name, message, stack, fields, cause: hasCause ? encodeError(cause, depth + 1) : undefined };
}

/** The error is of its own class if that is the platform's or Quern's. */
export function decodeError({ name, message, stack, fields, cause }: WireError): Error {
  const error = new Error(message, cause && { cause: decodeError(cause) });
  const prototype: unknown = (Reflect.get(errors, name) ?? Reflect.get(globalThis, name))?.prototype;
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
