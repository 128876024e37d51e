import MiniSearch from 'minisearch';

const OPTIONS = { and: { combineWith: 'AND' }, prefix: { prefix: true }, fuzzy: { fuzzy: 1 } };

export function build(documents) {
  const index = new MiniSearch({ fields: ['title', 'body'] });
  index.addAll(documents);
  const search = (kind, words) => index.search(words.join(' '), OPTIONS[kind]);
  // It counts swapped letters as two edits, so its fuzzy matches are not the same.
  return { search, answer: (kind, words) => (kind === 'fuzzy' ? undefined : { total: search(kind, words).length }) };
}

export const kinds = ['term', 'or', 'and', 'prefix', 'fuzzy'];
