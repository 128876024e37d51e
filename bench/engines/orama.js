import { create, insert, search } from '@orama/orama';

// It reads every word as a prefix. Its option `exact` is slower still, as it tests the stored text of each match.
const OPTIONS = { and: { threshold: 0 }, fuzzy: { tolerance: 1 } };

export function build(documents) {
  const index = create({ schema: { title: 'string', body: 'string' } });
  for (const document of documents) insert(index, { ...document, id: String(document.id) });
  return { search: (kind, words) => search(index, { term: words.join(' '), limit: 10, ...OPTIONS[kind] }) };
}

export const kinds = ['term', 'or', 'and', 'prefix', 'fuzzy'];
