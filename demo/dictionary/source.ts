import type { Catalog, Entry } from './entry.js';

const FOLDER = new URL('wordnet/', location.href);

/** Where the prebuilt index is published. */
export const PUBLISHED = new URL('index/', FOLDER);

async function fetchJson<T>(file: string, signal?: AbortSignal): Promise<T> {
  const response = await fetch(new URL(file, FOLDER), { signal }).catch(() => signal?.throwIfAborted());
  if (!response?.ok) throw new Error(`Could not fetch wordnet/${file}. Check your connection and try again.`);
  return response.json();
}

/** How large the dictionary is, and which files hold it. */
export function fetchCatalog(): Promise<Catalog> {
  return fetchJson('catalog.json');
}

/** Every entry, fetched only as fast as it is read. */
export async function* fetchEntries({ files }: Catalog, signal: AbortSignal): AsyncIterable<Entry> {
  for (const file of files) yield* await fetchJson<Entry[]>(file, signal);
}
