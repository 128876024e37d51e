import type { Field } from '../../schema/field.js';
import { decodeDocument, valuesAt } from '../../schema/stored-document.js';
import type { Leaf } from '../corpus.js';

/** Where a segment has no marks, a search reads at most this many of its documents in their place, for each field. */
export const MAX_DOCUMENTS_READ = 32;

/** The texts that each of these documents has in a field. */
export async function storedValues(leaf: Leaf, field: Field, docs: readonly number[]): Promise<string[][]> {
  const texts = await leaf.reader.stored().texts(docs);
  return texts.map((text) => valuesAt(decodeDocument(text), field.variant?.of ?? field.name).map(String));
}
