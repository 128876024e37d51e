import { encodeUtf8 } from '../base/utf8.js';
import type { AnyDocument, DocumentId } from './definition.js';

/*
 * A stored document is its JSON. One that holds Dates is `[document, paths]`, where each path is the list of keys that
 * leads to one of them, so that they come back as Dates.
 */

export type PropertyPath = readonly (string | number)[];

export function encodeDocument(document: object, datePaths: readonly PropertyPath[]): string {
  return JSON.stringify(datePaths.length > 0 ? [document, datePaths] : document);
}

export function decodeDocument(text: string): AnyDocument {
  const parsed = JSON.parse(text) as AnyDocument | [AnyDocument, PropertyPath[]];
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
    for (const [key, value] of Object.entries(holder)) {
      if (name === key || name.startsWith(`${key}.`)) valuesAt(value, name.slice(key.length + 1), found);
    }
  }
  return found;
}
