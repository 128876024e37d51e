import { quote } from '../../base/errors.js';
import type { Dictionary } from '../../codec/dictionary.js';
import type { PostingsCursor } from '../../codec/postings-cursor.js';
import type { TermEntry } from '../../codec/term-entry.js';
import type { Field } from '../../schema/field.js';
import type { FieldTerm } from '../context.js';
import { type Corpus, dictionaryOf, type Leaf } from '../corpus.js';
import { TermList } from '../scorers/term-list.js';
import { Scale, TermScorer } from '../scorers/term-scorer.js';
import { NOTHING, type Weight } from './weight.js';

/** A term, and what each of its occurrences counts for. */
export interface WeightedTerm {
  readonly term: FieldTerm;
  readonly factor: number;
}

/** Stands for the lengths of keywords, which are all 1, and for those that an unscored search need not fetch. */
let ones = new Uint8Array(0);

/** The length code of each document of a segment that has terms in the field. */
export function lengthCodesOf({ reader }: Leaf, field: Field, scored: boolean): Uint8Array | Promise<Uint8Array> {
  const lengths = scored && field.type === 'text' && reader.lengths(field.name);
  if (lengths) return lengths.load();
  if (ones.length < reader.documents) ones = new Uint8Array(reader.documents).fill(1);
  return ones;
}

export function termList(
  corpus: Corpus,
  { term, factor }: WeightedTerm,
  postings: PostingsCursor,
  lengthCodes: Uint8Array,
): TermList {
  const name = `${term.field.name}:${term.text}${term.surface ? ' as written' : ''}`;
  return new TermList(name, postings, lengthCodes, corpus.statistics(term.field).lengthWeights, factor);
}

/** Matches any of the terms, and scores them as one whose rarity is `idf`. */
export function blendedWeight(corpus: Corpus, name: string, weighted: readonly WeightedTerm[], idf: number): Weight {
  const terms = weighted.filter(({ term }) => term.documents > 0);
  if (terms.length === 0) return NOTHING;
  return {
    async scorer(leaf, boost) {
      const present = terms.filter(({ term }) => term.entries[leaf.at]);
      if (present.length === 0) return undefined;
      const open = async (item: WeightedTerm) => {
        const { field, entries } = item.term;
        const [postings, lengthCodes] = await Promise.all([
          (dictionaryOf(leaf, field) as Dictionary).postings(entries[leaf.at] as TermEntry),
          lengthCodesOf(leaf, field, boost > 0),
        ]);
        return termList(corpus, item, postings, lengthCodes);
      };
      const scale = new Scale(name, boost, idf, corpus.similarity);
      return new TermScorer(await Promise.all(present.map(open)), scale, leaf.segment.deletedDocuments);
    },
    markers: () =>
      terms.map(({ term: { field, text, surface }, factor }) => ({
        field: field.name,
        weight: idf * (factor / (field.boost || 1)),
        apply: (markable) => markable.mark(text, surface),
      })),
  };
}

/** Plain BM25. `documents` stands in for the term's own count where variants share a rarity. */
export function termWeight(corpus: Corpus, term: FieldTerm, documents = term.documents): Weight {
  if (term.documents === 0) return NOTHING;
  const name = `term ${quote(term.text)} in ${term.field.name}`;
  return blendedWeight(corpus, name, [{ term, factor: 1 }], corpus.idf(documents, [term.field]));
}
