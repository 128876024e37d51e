import { ArgumentError, quote } from '../base/errors.js';
import type { DocumentId } from '../schema/definition.js';
import { isDocumentId } from '../schema/stored-document.js';

function isIterable(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && (Symbol.iterator in value || Symbol.asyncIterator in value);
}

/** What `add` takes, as something to iterate. Anything else is one document, for the checker to judge. */
export function documentsOf(input: unknown): Iterable<unknown> | AsyncIterable<unknown> {
  return isIterable(input) ? input : [input];
}

/** The same, for work that starts later: a caller may reuse an array as soon as `add` returns. */
export function snapshotOf(input: unknown): Iterable<unknown> | AsyncIterable<unknown> {
  return Array.isArray(input) ? [...input] : documentsOf(input);
}

/** Gives `id` back, or refuses it. */
export function checkId(id: unknown): DocumentId {
  if (isDocumentId(id)) return id;
  throw new ArgumentError(`An id is a string or a finite number, not ${quote(id)}.`);
}

/** What `delete` takes, as a list. */
export function idsOf(input: unknown): DocumentId[] {
  return isIterable(input) && Symbol.iterator in input ? Array.from(input, checkId) : [checkId(input)];
}
