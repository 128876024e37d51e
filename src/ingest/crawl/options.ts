import type { Extractor, ShapeOptions } from '../options.js';
import type { CrawlState } from './state.js';

/** The options of `crawlSite`. */
export interface CrawlOptions extends ShapeOptions {
  /** Addresses to ask for, sitemaps and robots.txt apart. Default: 10,000. */
  maxPages?: number;
  /** Links from the first page. What a sitemap lists is one link away. Default: 20. */
  maxDepth?: number;
  /** Bytes of one page, unpacked. Default: 10 MB. */
  maxBytes?: number;
  /** Requests in a second, or fewer if robots.txt has a `Crawl-delay`. Default: 10; for this machine, no limit. */
  rate?: number;
  /** Requests at one time. Default: 4. */
  concurrency?: number;
  /** Milliseconds for one request, its body included. Default: 30,000. */
  timeout?: number;
  /** Globs of paths, such as `/docs/**`. Only the pages that match one are read; the first page always is. */
  include?: readonly string[];
  /** Globs of paths to leave out. */
  exclude?: readonly string[];
  /** Sent with each request to the site, and to nowhere else. */
  headers?: Readonly<Record<string, string>>;
  /** For linked files, by extension without the dot. */
  extractors?: Readonly<Record<string, Extractor>>;
  /** The ids that the index holds. Those on the site are checked, and are `gone` if it no longer has them. */
  indexed?: Iterable<string>;
  /** The `state` of the last crawl, so that unchanged pages are not downloaded again. */
  previous?: CrawlState;
  /** Also count as gone the pages that are still there, but that no link or sitemap leads to, if nothing failed. */
  prune?: boolean;
  /** Go on even if most of the site's indexed pages are gone. Otherwise reading the documents ends in an error. */
  allowMassRemoval?: boolean;
  /** Addresses visited, of those found so far. */
  onProgress?: (progress: { done: number; total: number }) => void;
}
