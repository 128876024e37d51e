import { remembered } from '../../base/lazy.js';
import { compareUtf8 } from '../../base/utf8.js';
import type { FuzzyLikeThisQuery, MoreLikeThisQuery } from '../../query/query.js';
import type { Field } from '../../schema/field.js';
import { ID_FIELD } from '../../schema/schema.js';
import { notStored, valuesAt } from '../../schema/stored-document.js';
import type { FieldTerm, SearchContext } from '../context.js';
import type { Corpus } from '../corpus.js';
import { type SearchedField, searchedFields } from '../match/fields.js';
import { expand } from './expansion.js';
import { filtered } from './filter.js';
import { fuzzySet, nearestTo } from './fuzzy-set.js';
import { minimumMatches } from './minimum-matches.js';
import { blendedWeight, termWeight } from './term.js';
import { valuesWeight } from './values.js';
import { anyWeight, boosted, docsOf, NOTHING, setWeight, type Weight } from './weight.js';

/** Only the start of a longer source is read, and only its most frequent words are looked up. */
const MAX_SOURCE_LENGTH = 256 * 1024;
const MAX_SOURCE_TERMS = 2048;

/** How often each term stands in the texts, leaving out stop words. */
function termCounts({ limits }: Corpus, field: Field, texts: readonly string[], surface: boolean): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) {
    for (const word of field.analyzer.queryWords(text.slice(0, MAX_SOURCE_LENGTH), limits.tokenLength)) {
      for (const part of word.parts) {
        const term = (surface && part.surface) || part.term;
        if (!part.stop) counts.set(term, (counts.get(term) ?? 0) + 1);
      }
    }
  }
  return counts;
}

export async function moreLikeThisWeight(context: SearchContext, query: MoreLikeThisQuery): Promise<Weight> {
  const { corpus } = context;
  const { id, maxTerms = 20, minimumShouldMatch = '30%', minTermFrequency = 1, minDocumentFrequency = 1 } = query;
  const fields = searchedFields(corpus, query.fields);
  const unstored = id !== undefined && fields.find(({ field }) => !field.stored);
  if (unstored) throw notStored(unstored.field.name, 'moreLikeThis cannot read it by id. Give text, or other fields');
  const source = id === undefined ? undefined : await corpus.get(id);
  if (id !== undefined && !source) return NOTHING;

  const frequencies = new Map<string, number>();
  const own = new Map<Field, ReadonlyMap<string, number>>();
  for (const { field } of fields) {
    const stops = termCounts(corpus, field, query.stopWords ?? [], false);
    const texts = source ? valuesAt(source, field.name).map(String) : [query.text ?? ''];
    const counts = termCounts(corpus, field, texts, false);
    if (source) own.set(field, counts);
    for (const [term, count] of counts) {
      // One text is read once for every field, whereas a document's fields each have their own.
      if (!stops.has(term)) frequencies.set(term, source ? (frequencies.get(term) ?? 0) + count : count);
    }
  }
  const frequent = [...frequencies].filter(([, count]) => count >= minTermFrequency).sort((a, b) => b[1] - a[1]);
  const words = await Promise.all(
    frequent.slice(0, MAX_SOURCE_TERMS).map(async ([text, count]) => {
      const terms = await Promise.all(
        fields.map(async ({ field, boost }) => ({ term: await context.term(field, text), factor: boost })),
      );
      const documents = Math.max(0, ...terms.map(({ term }) => term.documents));
      const idf = corpus.idf(
        documents,
        fields.map(({ field }) => field),
      );
      // A word that only the source has can find nothing else, and would make the share harder to reach.
      const isShared = terms.some(({ term }) => term.documents > (own.get(term.field)?.has(text) ? 1 : 0));
      return { text, terms, idf, worth: isShared && documents >= Math.max(minDocumentFrequency, 1) ? count * idf : 0 };
    }),
  );
  const chosen = words
    .filter(({ worth }) => worth > 0)
    .sort((a, b) => b.worth - a.worth || compareUtf8(a.text, b.text))
    .slice(0, maxTerms);
  const similar = anyWeight(
    chosen.map(({ text, terms, idf }) => blendedWeight(corpus, `shared word ${text}`, terms, idf)),
    Math.max(minimumMatches(minimumShouldMatch, chosen.length), 1),
  );
  if (id === undefined) return similar;
  return filtered(similar, [], [{ weight: valuesWeight(ID_FIELD, [id]) }]);
}

export async function fuzzyLikeThisWeight(context: SearchContext, query: FuzzyLikeThisQuery): Promise<Weight> {
  const { corpus } = context;
  const { maxTerms = 50, prefixLength = 1, maxEdits = 2 } = query;
  const variantsOf = async ({ field, boost }: SearchedField, word: string) => {
    const terms = await expand(context, field, fuzzySet(word, { maxEdits, prefixLength }));
    const nearest = nearestTo(word, terms, maxTerms).filter(({ closeness }) => closeness > 0);
    const documents = nearest.reduce((most, { term }) => Math.max(most, term.documents), 0);
    const idf = corpus.idf(documents, [field]);
    const key = `${field.name}\0${word}`;
    return nearest.map(({ term, closeness }) => ({ key, term, documents, idf, boost: boost * closeness ** 2 }));
  };
  const words = searchedFields(corpus, query.fields).flatMap((searched) =>
    [...termCounts(corpus, searched.field, [query.text], true).keys()]
      .slice(0, corpus.limits.queryClauses)
      .map((word) => variantsOf(searched, word)),
  );
  const chosen = (await Promise.all(words))
    .flat()
    .sort((a, b) => b.boost * b.idf - a.boost * a.idf || compareUtf8(a.term.text, b.term.text))
    .slice(0, maxTerms);
  const byWord = new Map<string, Weight[]>();
  for (const { key, term, documents, idf, boost } of chosen) {
    const weight = termWeight(corpus, term, documents);
    const scored = query.ignoreTermFrequency ? boosted(presenceOf(term, weight), idf) : weight;
    remembered(byWord, key, (): Weight[] => []).push(boosted(scored, boost));
  }
  return anyWeight([...byWord.values()].map((variants) => anyWeight(variants, 1, 0)));
}

function presenceOf({ field, text }: FieldTerm, weight: Weight): Weight {
  return setWeight(`${text} in ${field.name}`, (leaf) => docsOf(weight, leaf), weight.markers);
}
