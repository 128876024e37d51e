import { setMaxListeners } from 'node:events';
import { ignore } from '../../base/serial-queue.js';
import { at, InputError } from '../input-error.js';
import type { RawRecord, Records } from '../raw-record.js';
import { Fetcher, MAX_REDIRECTS } from './fetcher.js';
import type { CrawlOptions } from './options.js';
import { loadRobots, type Robots } from './robots.js';
import { Site } from './site.js';
import { Sitemaps } from './sitemaps.js';
import { type PageFacts, unpackState } from './state.js';
import { type Visit, visit } from './visit.js';

/** Fewer pages than this may go, whatever share of a site they are. */
const MASS_REMOVAL_PAGES = 5;

interface Target {
  readonly url: string;
  readonly depth: number;
  /** How many redirects and canonical links in a row led to it. */
  readonly hops: number;
}

/** Walks a site breadth first. Requests overlap, and their results are taken in order, so that crawls repeat exactly. */
export class Crawler {
  readonly counts = { read: 0, unchanged: 0, failed: 0 };
  /** Those of the last crawl, and then of this one. */
  readonly facts: Map<string, PageFacts>;
  readonly sitemaps: Sitemaps;
  private readonly stop = new AbortController();
  private readonly fetcher: Fetcher;
  private site!: Site;
  private robots!: Robots;
  /** The ids that the index holds, by page: an extractor may make several documents of one. */
  private readonly indexed = new Map<string, string[]>();
  private readonly queue: Target[] = [];
  private readonly found = new Set<string>();
  private done = 0;
  private isCutShort = false;
  private hasSitemapFailed = false;
  /** Addresses that a link leads to, past the limit on depth or on redirects. */
  private readonly tooFar = new Set<string>();
  /** Pages that belong in the index, and pages that are known not to. */
  private readonly kept = new Set<string>();
  private readonly dropped = new Set<string>();
  private readonly fingerprints = new Set<string>();
  /** Where pages that stay now redirect to for the time being, with the depth of each of them. */
  private readonly detours = new Map<string, number[]>();
  /** Pages that name another as canonical. */
  private readonly aliases = new Map<string, string>();
  /** Documents of pages that were read again and no longer have them. */
  private readonly superseded: string[] = [];

  constructor(
    private readonly start: URL,
    private readonly options: CrawlOptions,
  ) {
    setMaxListeners(0, this.stop.signal);
    this.fetcher = new Fetcher(options, this.stop.signal);
    this.facts = unpackState(options.previous);
    for (const id of options.indexed ?? []) {
      const [url] = id.split('#');
      this.indexed.set(url, [...(this.indexed.get(url) ?? []), id]);
    }
    this.sitemaps = new Sitemaps(options.previous?.sitemaps ?? (this.indexed.size > 0 ? undefined : []));
  }

  get gone(): string[] {
    return [...this.dropped].flatMap((url) => this.indexed.get(url) ?? []).concat(this.superseded);
  }

  async *records(): Records {
    const { signal, onNotice } = this.options;
    const abort = () => this.stop.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      yield await this.firstPage();
      await this.readSitemaps();
      yield* this.drain();
      this.checkUnreached();
      yield* this.drain();
      // What stands in for several pages is a notice of maintenance or a login form, and no page of the site.
      for (const [url, depths] of this.detours) if (depths.length === 1) this.enqueue(url, depths[0]);
      yield* this.drain();
      yield* this.adoptOrphans();
      if (this.isCutShort) onNotice?.(`The crawl stopped at ${this.done} addresses. Raise --max-pages to go further.`);
      if (this.kept.size + this.detours.size === 0)
        throw this.failure(this.start.href, 'No page was found that may be indexed.');
      this.refuseMassRemoval();
    } finally {
      signal?.removeEventListener('abort', abort);
      this.stop.abort();
    }
  }

  /** Only here may a redirect change the origin, and only to `https` or `www.` and back. */
  private async firstPage(): Promise<RawRecord[]> {
    for (let next = this.start, hops = 0; ; hops++) {
      if (next.origin !== this.site?.origin) await this.enter(next);
      const url = this.site.resolve(next.href, next.href) as string;
      if (!this.robots.allows(url)) throw this.failure(url, 'robots.txt forbids crawling this page.');
      this.found.add(url);
      const result = await this.visit(url);
      if (result.outcome === 'failed') throw result.error;
      if (result.outcome === 'absent') throw this.failure(url, result.reason);
      if (result.outcome === 'page') return this.take({ url, depth: 0, hops: 0 }, result);
      if (hops === MAX_REDIRECTS) throw this.failure(url, 'It redirects without end.');
      if (!this.site.resolve(result.location, url)) {
        throw this.failure(url, `It redirects to another site. To index that, crawl ${result.location}`);
      }
      next = new URL(result.location, url);
      if (!this.keepIfPassing(url, 0, result)) this.dropped.add(url);
      else if (next.origin === this.site.origin) return [];
    }
  }

  private async enter(home: URL): Promise<void> {
    this.site = new Site(home, this.options);
    const { rate = this.site.isLoopback ? Infinity : 10 } = this.options;
    this.fetcher.interval = 1000 / rate;
    this.robots = await loadRobots(this.site, this.fetcher);
    this.fetcher.interval = Math.max(1000 / rate, this.robots.delay);
  }

  private async readSitemaps(): Promise<void> {
    const onFailure = ({ message }: InputError) => {
      this.hasSitemapFailed = true;
      this.options.onNotice?.(message);
    };
    const { site, robots, fetcher } = this;
    for await (const urls of this.sitemaps.pages({ site, robots, fetcher, onFailure })) {
      for (const url of urls) this.enqueue(url, 1);
      if (this.isCutShort) break;
    }
  }

  private enqueue(url: string, depth: number, hops = 0): void {
    const { maxDepth = 20, maxPages = 10_000 } = this.options;
    if (this.found.has(url) || !this.site.wants(url)) return;
    if (depth > maxDepth || hops > MAX_REDIRECTS) {
      this.tooFar.add(url);
    } else if (!this.robots.allows(url)) {
      this.dropped.add(url);
    } else if (this.found.size >= maxPages) {
      this.isCutShort = true;
    } else {
      this.found.add(url);
      this.queue.push({ url, depth, hops });
    }
  }

  private async *drain(): Records {
    const { concurrency = 4 } = this.options;
    const running: [Target, Promise<Visit>][] = [];
    for (;;) {
      for (const target of this.queue.splice(0, concurrency - running.length)) {
        const result = this.visit(target.url);
        // It is awaited in its turn, unless the crawl ends first.
        result.catch(ignore);
        running.push([target, result]);
      }
      const next = running.shift();
      if (!next) return;
      yield this.take(next[0], await next[1]);
    }
  }

  /** A page that should be in the index and is not must be downloaded, changed or not. */
  private visit(url: string, isFresh = false): Promise<Visit> {
    const known = this.facts.get(url);
    const isUsable = !isFresh && (this.indexed.has(url) || !known?.fingerprint || (known.canonical ?? url) !== url);
    return visit(url, isUsable ? known : undefined, { site: this.site, fetcher: this.fetcher, options: this.options });
  }

  /** Acts on one result, and gives the records to index. */
  private take({ url, depth, hops }: Target, result: Visit): RawRecord[] {
    this.options.onProgress?.({ done: ++this.done, total: this.found.size });
    if (this.keepIfPassing(url, depth, result)) return [];
    this.dropped.add(url);
    if (result.outcome !== 'page') {
      this.facts.delete(url);
      if (result.outcome === 'moved') this.follow(result.location, depth, hops + 1, url);
      return [];
    }
    const { facts, records } = result;
    this.facts.set(url, facts);
    for (const link of facts.links) this.follow(link, depth + 1);
    if (!facts.canonical || facts.canonical === url) return this.keep(url, facts, records);
    this.follow(facts.canonical, depth, hops + 1);
    if (facts.fingerprint) this.aliases.set(url, facts.canonical);
    return [];
  }

  /** After an error, or a temporary answer where a page had been, it may be back tomorrow. So it stays as it was. */
  private keepIfPassing(url: string, depth: number, result: Visit): boolean {
    if (result.outcome === 'page') return false;
    if (result.outcome === 'failed') this.options.onNotice?.(result.error.message);
    else if (result.isPermanent || !(this.indexed.has(url) || this.facts.has(url))) return false;
    else {
      const answer = result.outcome === 'moved' ? `It redirects to ${result.location} for now.` : result.reason;
      this.options.onNotice?.(at({ file: url }, `${answer} It stays as it was.`));
    }
    const target = result.outcome === 'moved' && this.site.resolve(result.location, url);
    if (target) this.detours.set(target, [...(this.detours.get(target) ?? []), depth]);
    this.counts.failed++;
    for (const link of this.facts.get(url)?.links ?? []) this.follow(link, depth + 1);
    return true;
  }

  private follow(link: string, depth: number, hops = 0, base = link): void {
    const url = this.found.has(link) ? undefined : this.site.resolve(link, base);
    if (url) this.enqueue(url, depth, hops);
  }

  private keep(url: string, { fingerprint }: PageFacts, records: RawRecord[] | undefined): RawRecord[] {
    if (!fingerprint || this.fingerprints.has(fingerprint)) return [];
    this.fingerprints.add(fingerprint);
    this.dropped.delete(url);
    this.kept.add(url);
    this.counts[records ? 'read' : 'unchanged']++;
    if (!records) return [];
    const isCurrent = (id: string) => records.some(({ pageId }) => pageId === id);
    this.superseded.push(...(this.indexed.get(url) ?? []).filter((id) => !isCurrent(id)));
    return records;
  }

  /** A page that nothing links to any more may be gone, or just out of reach. Only the server can say. */
  private checkUnreached(): void {
    const { prune, maxDepth = 20, onNotice } = this.options;
    const unreached = this.indexedPages().filter((url) => !this.found.has(url));
    const isCutShort = this.isCutShort || unreached.some((url) => this.tooFar.has(url));
    const isComplete = !isCutShort && !this.hasSitemapFailed && this.counts.failed === 0;
    if (prune && !isComplete && unreached.length > 0) {
      onNotice?.(`Nothing was pruned, as ${isCutShort ? 'a limit' : 'a failure'} may have hidden links to pages.`);
    }
    for (const url of unreached) {
      if (prune && isComplete) this.dropped.add(url);
      else this.enqueue(url, maxDepth);
    }
  }

  /** A site that is broken or half deployed can look just like one whose pages are gone. */
  private refuseMassRemoval(): void {
    const pages = this.indexedPages();
    const gone = pages.filter((url) => this.dropped.has(url)).length;
    if (this.options.allowMassRemoval || gone < MASS_REMOVAL_PAGES || 2 * gone <= pages.length) return;
    throw this.failure(
      this.start.href,
      `The crawl would remove ${gone} of the site's ${pages.length} pages from the index, so it stopped. If they are really gone, give --allow-mass-removal.`,
    );
  }

  private indexedPages(): string[] {
    return [...this.indexed.keys()].filter((url) => url.startsWith(`${this.site.origin}/`) || this.dropped.has(url));
  }

  /** A page whose canonical link leads to nothing in the index stands for itself. */
  private async *adoptOrphans(): Records {
    const isIndexed = (url: string) => this.kept.has(url) || (this.indexed.has(url) && !this.dropped.has(url));
    for (const [url, canonical] of this.aliases) {
      if (isIndexed(canonical) || isIndexed(this.aliases.get(canonical) ?? canonical)) continue;
      const result = await this.visit(url, true);
      if (result.outcome === 'page') yield this.keep(url, result.facts, result.records);
      else if (this.keepIfPassing(url, Infinity, result)) this.dropped.delete(url);
    }
  }

  private failure(file: string, problem: string): InputError {
    return new InputError('BAD_INPUT', { file }, problem);
  }
}
