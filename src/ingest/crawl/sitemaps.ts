import { Parser } from 'htmlparser2';
import { InputError } from '../input-error.js';
import { type Fetcher, isGone, type Reply } from './fetcher.js';
import type { Robots } from './robots.js';
import type { Site } from './site.js';

/** The protocol's own limit. */
const MAX_SITEMAP_BYTES = 50 * 1024 * 1024;
const MAX_SITEMAPS = 500;

interface Listed {
  url: string[];
  sitemap: string[];
}

export interface SitemapContext {
  readonly site: Site;
  readonly robots: Robots;
  readonly fetcher: Fetcher;
  onFailure(error: InputError): void;
}

/** Reads a site's sitemaps, and tells one that is not there from one that failed. */
export class Sitemaps {
  /** Those that crawls start from, for the next one to expect. */
  readonly known: Set<string>;

  /** `earlier` is what the last crawl knew; `undefined` if there was one, and that is lost. */
  constructor(private readonly earlier: readonly string[] | undefined) {
    this.known = new Set(earlier);
  }

  /** The pages listed, a sitemap at a time: in those that robots.txt names, or else in /sitemap.xml and earlier ones. */
  async *pages({ site, robots, fetcher, onFailure }: SitemapContext): AsyncGenerator<string[]> {
    const onSite = (links: readonly string[], base: string) => links.flatMap((link) => site.resolve(link, base) ?? []);
    const named = new Set(onSite(robots.sitemaps, site.origin));
    const first = named.size > 0 ? [...named] : onSite(['/sitemap.xml', ...this.known], site.origin);
    const sitemaps = new Set(first);
    for (const url of sitemaps) {
      if (!robots.allows(url)) continue;
      const failure = (problem: string) => new InputError('BAD_INPUT', { file: url }, problem);
      try {
        const reply = await fetcher.follow(url, site, MAX_SITEMAP_BYTES);
        const listed = parseSitemap(new TextDecoder().decode(reply.body));
        if (!listed) {
          if (named.has(url) || !this.isAbsent(url, reply)) {
            throw failure(reply.body ? 'It is not a sitemap.' : `The server answered ${reply.status}.`);
          }
          this.known.delete(url);
          continue;
        }
        if (first.includes(url)) this.known.add(url);
        yield onSite(listed.url, url);
        for (const other of onSite(listed.sitemap, url)) {
          if (sitemaps.size >= MAX_SITEMAPS) throw failure(`Only ${MAX_SITEMAPS} sitemaps are read.`);
          sitemaps.add(other);
          named.add(other);
        }
        if (!listed.isWhole) throw failure('The sitemap is cut off.');
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        onFailure(error);
      }
    }
  }

  /** Many hosts answer for a missing file with a page, a redirect or a 403. That is a failure only where one had been. */
  private isAbsent(url: string, { status }: Reply): boolean {
    if (isGone(status)) return true;
    return status < 500 && status !== 408 && status !== 429 && this.earlier?.includes(url) === false;
  }
}

/** A sitemap is XML, or a list of addresses. `undefined` for anything else. */
function parseSitemap(text: string): (Listed & { isWhole: boolean }) | undefined {
  if (!/^\s*</.test(text)) {
    const url = text.match(/^https?:\/\/\S+/gm);
    return url ? { url, sitemap: [], isWhole: true } : undefined;
  }
  const listed: Listed = { url: [], sitemap: [] };
  const tags: string[] = [];
  let root: string | undefined;
  let location = '';
  // It is never told of the end, where it would close whatever is open.
  new Parser(
    {
      onopentagname(tag) {
        tags.push(tag.slice(tag.indexOf(':') + 1));
        root ??= tags[0];
        location = '';
      },
      ontext(part) {
        location += part;
      },
      onclosetag() {
        const [tag, parent] = [tags.pop(), tags.at(-1)];
        if (tag === 'loc' && (parent === 'url' || parent === 'sitemap')) listed[parent].push(location.trim());
      },
    },
    { xmlMode: true },
  ).write(text);
  // Feeds may be named as sitemaps. Their entries are not read.
  const isSitemap = root === undefined || ['urlset', 'sitemapindex', 'rss', 'feed'].includes(root);
  return isSitemap ? { ...listed, isWhole: root !== undefined && tags.length === 0 } : undefined;
}
