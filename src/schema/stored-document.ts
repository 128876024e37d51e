import { quote, SchemaError } from '../base/errors.js';
import { hashName } from '../base/hash.js';
import { kindOf } from '../base/kinds.js';
import { encodeUtf8 } from '../base/utf8.js';
import type { AnyDocument, DocumentId } from './definition.js';

/*
 * A stored document is its JSON. One that holds Dates is `[document, paths]`, where each path is the list of keys that
 * leads to one of them, so that they come back as Dates. One that had values in fields with `stored: false` is
 * `[document, paths, digests]`, with a digest of each such field's values by its name. That tells what a document has
 * lost, and whether it is added again unchanged.
 */

export type PropertyPath = readonly (string | number)[];

type Stored = AnyDocument | [AnyDocument, PropertyPath[], Record<string, string>?];

const DIGEST_DIGITS = 16;

/** `unstored` names the fields to leave out. */
export function encodeDocument(
  document: object,
  datePaths: readonly PropertyPath[],
  unstored: readonly string[] = [],
): string {
  let kept: unknown = document;
  const digests: [name: string, digest: string][] = [];
  for (const name of unstored) {
    const values = valuesAt(document, name);
    if (values.length > 0) digests.push([name, hashName(encodeUtf8(JSON.stringify(values))).slice(0, DIGEST_DIGITS)]);
    kept = without(kept, name);
  }
  if (digests.length > 0) return JSON.stringify([kept, datePaths, Object.fromEntries(digests)]);
  return JSON.stringify(datePaths.length > 0 ? [kept, datePaths] : kept);
}

export function decodeDocument(text: string): AnyDocument {
  return revived(JSON.parse(text));
}

/** The document as it was added, but for the properties in `replaced`. Throws if any other was not stored. */
export function decodeWholeDocument(text: string, advice: string, replaced: readonly string[] = []): AnyDocument {
  const parsed: Stored = JSON.parse(text);
  const lost = Object.keys((Array.isArray(parsed) && parsed[2]) || {}).find(
    (name) => !replaced.some((key) => leadsTo(key, name)),
  );
  if (lost !== undefined) throw notStored(lost, advice);
  return revived(parsed);
}

/** The error for something that needs the values of a field with `stored: false`. `advice` completes its "so". */
export function notStored(field: string, advice: string): SchemaError {
  return new SchemaError('NOT_STORED', `Field ${quote(field)} has stored: false, so ${advice}.`);
}

function revived(parsed: Stored): AnyDocument {
  if (!Array.isArray(parsed)) return parsed;
  const [document, datePaths] = parsed;
  for (const path of datePaths) {
    let holder: Record<string, unknown> = document;
    // Own properties only: a published index is someone else's bytes, and must not lead into a prototype.
    for (let i = 0; Object.hasOwn(holder, path[i]); holder = holder[path[i++]] as Record<string, unknown>) {
      if (i < path.length - 1) continue;
      holder[path[i]] = new Date(holder[path[i]] as string);
      break;
    }
  }
  return document;
}

export function isDocumentId(id: unknown): id is DocumentId {
  return typeof id === 'string' || Number.isFinite(id);
}

/** An id as a term. JSON keeps 1 apart from '1', and keeps lone surrogates whole. */
export function encodeId(id: DocumentId): Uint8Array {
  return encodeUtf8(JSON.stringify(id));
}

export function decodeId(term: string): DocumentId {
  return JSON.parse(term) as DocumentId;
}

/** The values that a field's name leads to, in order, with arrays flattened and nulls left out. */
export function valuesAt(holder: unknown, name: string, found: unknown[] = []): unknown[] {
  if (Array.isArray(holder)) {
    for (const item of holder) valuesAt(item, name, found);
  } else if (name === '') {
    if (holder !== null && holder !== undefined) found.push(holder);
  } else if (typeof holder === 'object' && holder !== null) {
    for (const key of keysLeadingTo(holder, name)) {
      valuesAt((holder as Record<string, unknown>)[key], name.slice(key.length + 1), found);
    }
  }
  return found;
}

/** In the holder's order. Its other keys, which may be thousands, are seldom looked at. */
function keysLeadingTo(holder: object, name: string): string[] {
  const starts = name.split('.').map((_, i, parts) => parts.slice(0, i + 1).join('.'));
  const keys = starts.filter((key) => Object.hasOwn(holder, key));
  return keys.length < 2 ? keys : Object.keys(holder).filter((key) => keys.includes(key));
}

/** A copy without the properties that a field's name leads to. */
function without(holder: unknown, name: string): unknown {
  if (Array.isArray(holder)) return holder.map((item) => without(item, name));
  if (kindOf(holder) !== 'Object') return holder;
  const others = Object.entries(holder as object).filter(([key]) => key !== name);
  return Object.fromEntries(
    others.map(([key, value]) => [key, leadsTo(key, name) ? without(value, name.slice(key.length + 1)) : value]),
  );
}

/** Whether a property is the field of this name, or holds it. */
function leadsTo(key: string, name: string): boolean {
  return name === key || name.startsWith(`${key}.`);
}
