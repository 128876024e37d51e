import type { Index } from '../engine/api.js';
import type { SearchResult } from '../search/result.js';
import type { SearchSource } from './api.js';
import { SNIPPET_LENGTH } from './hits.js';

// In a variable, since bundlers take `new URL('.', import.meta.url)` for a file that they should copy.
const SCRIPT = import.meta.url;

/** The folder of the published index: that of `src`, or else the one that this script came from. */
export function folderOf(host: Element): URL {
  return folderNamed(host, 'src') ?? new URL('.', SCRIPT);
}

/** What the documents' `url`s start from: `root`, or else the parent of the index's folder. */
export function rootOf(host: Element): URL {
  return folderNamed(host, 'root') ?? new URL('..', folderOf(host));
}

function folderNamed(host: Element, attribute: string): URL | undefined {
  const path = host.getAttribute(attribute);
  return path ? new URL(path.replace(/\/?$/, '/'), document.baseURI) : undefined;
}

/** Loads the engine, and opens the index that `host` names. */
export async function openPublished(host: Element): Promise<Index> {
  const { openIndex } = await import('../browser.js');
  return openIndex(folderOf(host));
}

/** What a person has asked for. */
export interface Request {
  text: string;
  limit: number;
  /** By field, the values that are ticked. */
  filter: Record<string, string[] | undefined>;
  /** The fields to offer as filters, if not the index's own. */
  fields?: string[];
}

/** The hits for a request, and what its text may have been meant to be. */
export async function find(
  index: SearchSource,
  { text, limit, filter, fields }: Request,
  signal: AbortSignal,
): Promise<[result: SearchResult, suggestion?: string]> {
  const result = (await index.search(text, {
    prefix: true,
    highlight: { fragments: 1, fragmentSize: SNIPPET_LENGTH },
    limit,
    filter,
    signal,
    ...(fields && { facets: Object.fromEntries(fields.map((field) => [field, { multiSelect: true }])) }),
  })) as SearchResult;
  if (result.hits.length > 0 && !result.corrections) return [result];
  // The hits are worth showing even if this fails.
  const suggestions = await index.suggest(text, { limit: 1, signal }).catch(() => {});
  return [result, suggestions?.corrections[0]?.text];
}
