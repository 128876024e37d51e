/** What a crawl needs of a page when the server says that it has not changed. */
export interface PageFacts<Link = string> {
  etag?: string;
  lastModified?: string;
  /** Those on the site that may be followed. */
  links: Link[];
  /** The page that this one says it is a copy of. */
  canonical?: string;
  /** The same for `/a/`, `/a/index.html` and `/a/?x` if they have the same text. Absent where there is nothing to index. */
  fingerprint?: string;
}

/** What one crawl hands to the next. It is JSON, and otherwise opaque. */
export interface CrawlState {
  /** Links are places in this list, as every page repeats those of the site's menus. */
  readonly urls: readonly string[];
  readonly pages: Readonly<Record<string, PageFacts<number>>>;
  /** Those that were read, and so are expected again. */
  readonly sitemaps?: readonly string[];
}

export function packState(pages: ReadonlyMap<string, PageFacts>, sitemaps: Iterable<string>): CrawlState {
  const places = new Map<string, number>();
  const placeOf = (url: string) => places.get(url) ?? places.set(url, places.size).size - 1;
  const packed = Array.from(pages, ([url, facts]) => [url, { ...facts, links: facts.links.map(placeOf) }]);
  return { urls: [...places.keys()], pages: Object.fromEntries(packed), sitemaps: [...sitemaps] };
}

export function unpackState({ urls, pages }: CrawlState = { urls: [], pages: {} }): Map<string, PageFacts> {
  return new Map(
    Object.entries(pages).map(([url, facts]) => [url, { ...facts, links: facts.links.map((i) => urls[i]) }]),
  );
}
