import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import MiniSearch from 'minisearch';
import { openIndex } from 'quern-search';

const english = { type: 'text', analyzer: 'english' };
export const SCHEMA = { title: { ...english, boost: 2 }, people: 'text', body: english };

const recordsOf = (bytes) => String(bytes).trim().split('\n').map(JSON.parse);

export function loadFilms(folder) {
  return {
    films: recordsOf(gunzipSync(readFileSync(join(folder, 'films.jsonl.gz')))),
    queries: recordsOf(readFileSync(join(folder, 'queries.jsonl'))),
  };
}

/** Each gives a search whose last word is unfinished. */
export async function quern(films, schema) {
  const index = await openIndex(':memory:', { schema });
  await index.add(films);
  return (text, options) => index.search(text, { prefix: true, ...options });
}

export function miniSearch(films) {
  const index = new MiniSearch({ fields: ['title', 'people', 'body'] });
  index.addAll(films);
  const prefix = (_, i, words) => i === words.length - 1;
  return (text, options) => index.search(text, { boost: { title: 2 }, prefix, ...options });
}
