import type { Searchable } from '../engine/api.js';
import type { SearchOptions } from '../search/request.js';
import type { SearchResult } from '../search/result.js';
import type { SearchSource } from './api.js';
import { SNIPPET_LENGTH } from './hits.js';

/** The folder of the published index: that of `src`, or else the one that this script came from. */
export function folderOf(host: Element): URL {
  // Bundlers take `new URL('.', import.meta.url)` for a file to copy, and a classic script has no such address.
  const script = new URL(import.meta.url ?? '/quern/', document.baseURI);
  return folderNamed(host, 'src') ?? folderNamed(host, 'data-src') ?? new URL('.', script);
}

/** What the documents' `url`s start from: `root`, or else the parent of the index's folder. */
export function rootOf(host: Element): URL {
  return folderNamed(host, 'root') ?? new URL('..', folderOf(host));
}

function folderNamed(host: Element, attribute: string): URL | undefined {
  const path = host.getAttribute(attribute);
  return path ? new URL(path.replace(/\/?$/, '/'), document.baseURI) : undefined;
}

/** The hits for text that is still being typed, and what it may have been meant to be. */
export async function find(
  source: SearchSource,
  text: string,
  options: SearchOptions,
): Promise<[result: SearchResult, suggestion?: string]> {
  const index = source as Pick<Searchable, keyof SearchSource>;
  const highlight = { fragments: 1, fragmentSize: SNIPPET_LENGTH };
  const result = await index.search(text, { prefix: true, highlight, ...options });
  if (result.hits.length > 0 && !result.corrections) return [result];
  // The hits are worth showing even if this fails.
  const suggestions = await index.suggest(text, { limit: 1, signal: options.signal }).catch(() => {});
  return [result, suggestions?.corrections[0]?.text.trim()];
}
