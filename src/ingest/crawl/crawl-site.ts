import { ArgumentError, quote } from '../../base/errors.js';
import { countOption } from '../../base/options.js';
import { checkEncoding } from '../decode.js';
import { type DocumentSource, sourceOf } from '../document-source.js';
import { Crawler } from './crawler.js';
import type { CrawlOptions } from './options.js';
import { type CrawlState, packState } from './state.js';

/** A site's new and changed pages, as documents whose ids are their addresses. */
export interface Crawl extends DocumentSource {
  /** Call it once the documents have been read to their end. */
  result(): CrawlResult;
}

/** What a finished crawl found, beside its documents. */
export interface CrawlResult {
  /** Of the ids given as `indexed`, those to delete. */
  gone: string[];
  /** To pass as `previous` next time, if the documents were committed. */
  state: CrawlState;
  /** Pages that were downloaded. */
  read: number;
  /** Pages that the server said have not changed. */
  unchanged: number;
  /** Addresses that gave an error, or only a temporary answer in place of a page. Their documents stay as they were. */
  failed: number;
}

/**
 * Crawls one site from one page, as far as robots.txt and its robots meta tags allow. It asks no other host for anything,
 * unless robots.txt redirects there.
 */
export async function crawlSite(url: string | URL, options: CrawlOptions = {}): Promise<Crawl> {
  const start = URL.canParse(String(url)) ? new URL(url) : undefined;
  if (!start || !/^https?:$/.test(start.protocol)) {
    throw new ArgumentError(`A crawl starts at an address such as https://example.com/, not ${quote(String(url))}.`);
  }
  if (start.username || start.password)
    throw new ArgumentError('Give a password in an Authorization header, and not in the address.');
  for (const name of ['maxPages', 'maxBytes', 'concurrency', 'timeout'] as const)
    countOption(name, options[name], 1, 1);
  countOption('maxDepth', options.maxDepth, 0);
  if (!((options.rate ?? 1) > 0)) throw new ArgumentError(`rate must be above 0, not ${quote(options.rate)}.`);
  if (options.encoding !== undefined) checkEncoding(options.encoding);

  const crawler = new Crawler(start, options);
  const result = () => ({
    gone: crawler.gone,
    state: packState(crawler.facts, crawler.sitemaps.known),
    ...crawler.counts,
  });
  return Object.assign(await sourceOf(crawler.records(), options), { result });
}
