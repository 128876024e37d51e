import { normalizeEncoding } from '@exodus/bytes/encoding.js';
import { hashName } from '../../base/hash.js';
import { encodeUtf8 } from '../../base/utf8.js';
import { decodeHtml } from '../html/decode-html.js';
import { extractHtml } from '../html/extract.js';
import { ROBOT_NAME, robotsDirectives } from '../html/metadata-reader.js';
import { InputError } from '../input-error.js';
import { pageFields, pageRecord } from '../pages/page-record.js';
import { type PageReader, readPage } from '../pages/read-page.js';
import type { RawRecord } from '../raw-record.js';
import { type Fetcher, isGone } from './fetcher.js';
import type { CrawlOptions } from './options.js';
import { extensionOf, type Site } from './site.js';
import type { PageFacts } from './state.js';

/** What came of asking for one address. A `page` has no `records` if it is unchanged. */
export type Visit =
  | { outcome: 'page'; facts: PageFacts; records?: RawRecord[] }
  | { outcome: 'moved'; location: string; isPermanent: boolean }
  | { outcome: 'absent'; reason: string; isPermanent: boolean }
  | { outcome: 'failed'; error: InputError };

export interface VisitContext {
  readonly site: Site;
  readonly fetcher: Fetcher;
  readonly options: CrawlOptions;
}

/** Asks for a page; with `known`, only if it has changed since. */
export async function visit(url: string, known: PageFacts | undefined, context: VisitContext): Promise<Visit> {
  const { fetcher, options } = context;
  try {
    const { status, headers, location, body } = await fetcher.get(url, {
      maxBytes: options.maxBytes ?? 10 * 1024 * 1024,
      headers: {
        ...(known?.etag && { 'if-none-match': known.etag }),
        ...(known?.lastModified && { 'if-modified-since': known.lastModified }),
      },
      wantsBody: (replied) => readerFor(url, replied, options) !== undefined,
    });
    if (status === 304 && known) return { outcome: 'page', facts: known };
    if (location) return { outcome: 'moved', location, isPermanent: status === 301 || status === 308 };
    if (isGone(status)) return { outcome: 'absent', reason: `The server answered ${status}.`, isPermanent: true };
    if (status !== 200) throw new InputError('BAD_INPUT', { file: url }, `The server answered ${status}.`);
    if (body) return await readBody(url, headers, body, context);
    return {
      outcome: 'absent',
      reason: `Its type, ${headers.get('content-type')}, cannot be read.`,
      isPermanent: false,
    };
  } catch (error) {
    if (error instanceof InputError) return { outcome: 'failed', error };
    throw error;
  }
}

function readerFor(url: string, headers: Headers, { extractors = {} }: CrawlOptions): PageReader | undefined {
  const [type, extension] = [headers.get('content-type')?.toLowerCase() ?? 'text/html', extensionOf(url)];
  if (/^(?:text\/html|application\/xhtml\+xml)/.test(type)) return 'html';
  if (Object.hasOwn(extractors, extension)) return extractors[extension];
  if (type.startsWith('text/markdown')) return 'markdown';
  return type.startsWith('text/plain') && (extension === 'txt' || extension === '') ? 'text' : undefined;
}

async function readBody(url: string, headers: Headers, body: Buffer, { site, options }: VisitContext): Promise<Visit> {
  const reader = readerFor(url, headers, options) as PageReader;
  const charset = /charset=["']?([\w-]+)/i.exec(headers.get('content-type') ?? '')?.[1];
  const address = { file: url, id: url, url, name: new URL(url).pathname.split('/').findLast(Boolean) ?? url };
  const page = reader === 'html' ? extractHtml(decodeHtml(body, url, { ...options, charset })) : undefined;
  const base = page?.base && URL.canParse(page.base, url) ? new URL(page.base, url).href : url;
  if (page?.redirect && URL.canParse(page.redirect, base)) {
    const target = new URL(page.redirect, base).href;
    // It is how a static site, which can set no status, says that a page has moved.
    if (site.resolve(target, url) !== url) return { outcome: 'moved', location: target, isPermanent: true };
  }

  const { noindex, nofollow } = robotsDirectives(directivesForUs(headers.get('x-robots-tag') ?? ''));
  let records: RawRecord[] = [];
  if (!noindex && !page?.noindex) {
    const encoding = (charset && normalizeEncoding(charset)) || options.encoding;
    records = page
      ? [pageRecord(address, pageFields(page))]
      : await readPage(reader, body, address, { ...options, encoding });
  }
  const links = !page || page.nofollow || nofollow ? [] : page.links.flatMap((link) => site.resolve(link, base) ?? []);
  const canonical = page?.canonical ?? /<([^>]*)>[^,]*rel="?canonical/i.exec(headers.get('link') ?? '')?.[1];
  const facts = {
    etag: headers.get('etag') ?? undefined,
    lastModified: headers.get('last-modified') ?? undefined,
    links: [...new Set(links)],
    canonical: canonical && site.resolve(canonical, base),
    fingerprint: records.length > 0 ? fingerprintOf(url, records[0]) : undefined,
  };
  return { outcome: 'page', facts, records };
}

/** `X-Robots-Tag: googlebot: noindex, nofollow` is for another robot, up to the next one that is named. */
function directivesForUs(header: string): string {
  const parts = header.split(/(?:^|,)\s*(?!max-|unavailable_after)([\w-]+)\s*:(?=\s*[a-z])/i);
  return parts.filter((_, i) => i === 0 || (i % 2 === 0 && parts[i - 1].toLowerCase() === ROBOT_NAME)).join();
}

function fingerprintOf(url: string, { value }: RawRecord): string {
  const stem = new URL(url).pathname.replace(/\/(?:index\.\w+)?$|\.html?$/, '');
  return hashName(encodeUtf8(`${stem}\n${value.body}`));
}
