import { openIndex } from 'quern-search';
import { luceneText } from '../queries.js';

export async function build(documents) {
  const index = await openIndex(':memory:', { schema: { title: 'text', body: 'text' } });
  await index.add(documents);
  const search = (kind, words, more) =>
    index.search(luceneText(kind, words), { syntax: 'lucene', select: [], ...more });
  return {
    search: (kind, words) => (kind === 'default' ? index.search(words.join(' '), { select: [] }) : search(kind, words)),
    async answer(kind, words) {
      const { total, hits } = await search(kind, words, { count: 'exact' });
      return { total, best: hits[0]?.score ?? 0 };
    },
  };
}

export const kinds = ['term', 'or', 'and', 'phrase', 'prefix', 'fuzzy', 'default'];
