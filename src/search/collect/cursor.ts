import { ArgumentError } from '../../base/errors.js';
import type { FieldValue } from '../../index/field-values.js';
import { orderKey, SCORE, type SortField } from '../../index/sort-order.js';
import type { DocumentId } from '../../schema/definition.js';
import { encodeId, isDocumentId } from '../../schema/stored-document.js';
import type { Corpus, Place } from '../corpus.js';
import { NO_FLOOR } from '../scorers/scorer.js';
import type { Weight } from '../weights/weight.js';
import type { After, Ranked } from './ranking.js';

type Cursor = [
  order: string,
  values: (FieldValue | null)[],
  index: number,
  id: DocumentId,
  segment: string,
  doc: number,
];

export function encodeCursor(sort: readonly SortField[], { leaf, doc, score, values }: Ranked, id: DocumentId): string {
  return JSON.stringify([orderKey(sort), values ?? [score], leaf.index, id, leaf.segment.name, doc]);
}

/**
 * Finds a cursor's place in the index as it is now. Its hit is scored again, since every score shifts a little with
 * each commit. If that hit has been deleted and merged away, those that tied with it are given again, rather than lost.
 */
export async function decodeCursor(
  corpus: Corpus,
  weight: Weight,
  sort: readonly SortField[],
  text: string,
): Promise<After> {
  const [, values, index, id, segment, doc] = parse(text, sort);
  const leaves = corpus.leaves.filter((leaf) => leaf.index === index);
  const same = leaves.find((leaf) => leaf.segment.name === segment && doc < leaf.reader.documents);
  let place: Place | undefined = same && { leaf: same, doc };
  for (let i = 0; !place && i < leaves.length; i++) {
    const moved = await leaves[i].segment.find(encodeId(id));
    if (moved >= 0) place = { leaf: leaves[i], doc: moved };
  }
  if (!place) return { values, at: -1, doc: -1 };
  const scoreAt = sort.findIndex(({ field }) => field === SCORE);
  const scorer = scoreAt < 0 ? undefined : await weight.scorer(place.leaf, 1);
  if (scorer?.advance(place.doc) === place.doc) values[scoreAt] = scorer.score(NO_FLOOR);
  return { values, at: place.leaf.at, doc: place.doc };
}

function parse(text: string, sort: readonly SortField[]): Cursor {
  try {
    const cursor = JSON.parse(text) as Cursor;
    const [order, values, , id, , doc] = cursor;
    const areValues = values.length === sort.length && values.every((value) => value === null || isDocumentId(value));
    if (order === orderKey(sort) && areValues && isDocumentId(id) && doc >>> 0 === doc) return cursor;
  } catch {
    // Refused below, like any other text that is not a cursor.
  }
  throw new ArgumentError('after must be the cursor of an earlier result with the same sort.');
}
