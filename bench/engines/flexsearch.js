import { Document } from 'flexsearch';

export function build(documents) {
  const index = new Document({ document: { id: 'id', index: ['title', 'body'] } });
  for (const document of documents) index.add(document);
  return { search: (kind, words) => index.search(words.join(' '), { limit: 10, suggest: kind === 'or' }) };
}

// Prefixes need another, much larger index; and it has no edit distance.
export const kinds = ['term', 'or', 'and'];
