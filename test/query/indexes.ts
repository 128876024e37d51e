import { Engine } from '../../src/engine/engine.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';

/** An index in memory that has `docs` in this many segments, in order. */
export async function indexOf(schema, docs, segments = 1) {
  const index = await Engine.open(new RAMDirectory(), { schema, mergePolicy: false });
  const size = Math.ceil(docs.length / segments);
  for (let from = 0; from < docs.length; from += size) await index.add(docs.slice(from, from + size));
  return index;
}

export async function idsOf(index, query, options = {}) {
  const { hits } = await index.search(query, { limit: 1000, select: [], ...options });
  return hits.map(({ id }) => id).sort((a, b) => a - b);
}
