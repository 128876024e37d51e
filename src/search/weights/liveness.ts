import { END } from '../../base/bit-set.js';
import type { Dictionary } from '../../codec/dictionary.js';
import type { FieldTerm } from '../context.js';
import { type Corpus, dictionaryOf } from '../corpus.js';

/** Whether a document that is not deleted has one of the terms. It reads postings only where that is in doubt. */
export async function isLive(corpus: Corpus, terms: readonly Pick<FieldTerm, 'field' | 'entries'>[]): Promise<boolean> {
  for (const leaf of corpus.leaves) {
    if (terms.some(({ entries }) => (entries[leaf.at]?.documents ?? 0) > leaf.segment.deletedDocuments)) return true;
  }
  for (const leaf of corpus.leaves) {
    for (const { field, entries } of terms) {
      const entry = entries[leaf.at];
      const postings = entry && (await (dictionaryOf(leaf, field) as Dictionary).postings(entry));
      while (postings && postings.next() !== END) if (leaf.segment.isLive(postings.doc)) return true;
    }
  }
  return false;
}
