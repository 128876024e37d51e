import { Parser } from 'htmlparser2';
import { InputError } from '../input-error.js';
import type { Fetcher } from './fetcher.js';
import type { Robots } from './robots.js';
import type { Site } from './site.js';

/** The protocol's own limit. */
const MAX_SITEMAP_BYTES = 50 * 1024 * 1024;
const MAX_SITEMAPS = 500;

/** The pages that the site's sitemaps list, a sitemap at a time: those that robots.txt names, or else /sitemap.xml. */
export async function* sitemapPages(
  site: Site,
  robots: Robots,
  fetcher: Fetcher,
  onNotice?: (message: string) => void,
): AsyncGenerator<string[]> {
  const onSite = (links: readonly string[], base: string) => links.flatMap((link) => site.resolve(link, base) ?? []);
  const named = onSite(robots.sitemaps, site.origin);
  const sitemaps = new Set(named.length > 0 ? named : [`${site.origin}/sitemap.xml`]);
  for (const url of sitemaps) {
    if (!robots.allows(url)) continue;
    try {
      const { body } = await fetcher.follow(url, site, MAX_SITEMAP_BYTES);
      const listed = parseSitemap(new TextDecoder().decode(body));
      for (const other of onSite(listed.sitemap, url)) if (sitemaps.size < MAX_SITEMAPS) sitemaps.add(other);
      yield onSite(listed.url, url);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      onNotice?.(error.message);
    }
  }
}

/** A sitemap is XML, or a list of addresses. */
function parseSitemap(text: string): { url: string[]; sitemap: string[] } {
  if (!/^\s*</.test(text)) return { url: text.match(/^https?:\/\/\S+/gm) ?? [], sitemap: [] };
  const listed = { url: [] as string[], sitemap: [] as string[] };
  const tags: string[] = [];
  let location = '';
  new Parser(
    {
      onopentagname(tag) {
        tags.push(tag.slice(tag.indexOf(':') + 1));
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
  ).end(text);
  return listed;
}
