import { openIndex } from '../../src/node.js';

/** An index in memory. Documents get the ids 1, 2, 3… unless they have one, and a string stands for its `body`. */
export async function indexOf(documents, options = {}) {
  const index = await openIndex(':memory:', options);
  await index.add(documents.map((doc, i) => ({ id: i + 1, ...(typeof doc === 'string' ? { body: doc } : doc) })));
  return index;
}

export async function idsFor(index, query, options = {}) {
  return (await index.search(query, { limit: 100, ...options })).hits.map(({ id }) => id);
}

export const ENGLISH = { schema: { body: { type: 'text', analyzer: 'english' } } };
