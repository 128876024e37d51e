import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { crawlSite } from '../../src/ingest.js';
import { collect } from './reading.js';
import { linking, redirect, serveSite } from './site-server.js';

/** With `last`, a crawl that follows that one. */
async function crawl({ origin, log }, options = {}, last = undefined) {
  log.length = 0;
  const carried = last && { indexed: last.ids, previous: JSON.parse(JSON.stringify(last.state)) };
  const { documents, notices, source } = await collect((onNotice) =>
    crawlSite(origin, { onNotice, ...carried, ...options }),
  );
  const result = source.result();
  const pathsOf = (ids) => ids.map((id) => id.slice(origin.length)).sort();
  const added = documents.map(({ id }) => id);
  const ids = [...new Set([...(last?.ids ?? []), ...added])].filter((id) => !result.gone.includes(id));
  return { ...result, ids, documents, notices, paths: pathsOf(added), gone: pathsOf(result.gone) };
}

describe('a crawl', () => {
  it('asks for each page of the site once, and for nothing elsewhere', async () => {
    const other = await serveSite({ '/': 'Other' });
    const site = await serveSite({
      '/robots.txt': `Sitemap: ${other.origin}/sitemap.xml`,
      '/': linking(
        'a#x',
        './a?utm_source=x',
        '/%61',
        'd/',
        'logo.png',
        'away',
        'mailto:a@example.com',
        'http://',
        other.origin,
      ),
      '/a': `<link rel="canonical" href="${other.origin}/">${linking('/')}`,
      '/d/': `<base href="/e/">${linking('f')}`,
      '/e/f': { headers: { 'content-type': 'text/html; charset=koi8-r' }, body: Buffer.from('cdd5cbc1', 'hex') },
      '/away': redirect(other.origin),
    });
    const { paths, documents } = await crawl(site);
    expect(paths).toEqual(['/', '/a', '/d/', '/e/f']);
    expect(documents.at(-1).body).toBe('мука');
    expect(site.log.sort()).toEqual([
      '200 /',
      '200 /a',
      '200 /d/',
      '200 /e/f',
      '200 /robots.txt',
      '301 /away',
      '404 /sitemap.xml',
    ]);
    expect(other.log).toEqual([]);
  });

  it('obeys robots.txt, meta tags and headers', async () => {
    const site = await serveSite({
      '/robots.txt': 'User-agent: *\nDisallow: /\n\nUser-agent: quern\nDisallow: /private\nAllow: /private/open',
      '/': linking('private/a', 'private/open', 'sneak', 'noindex', 'nofollow', 'header', 'for-others'),
      '/private/open': 'Open',
      '/sneak': redirect('/private/b'),
      '/noindex': `<meta name="robots" content="noindex">${linking('through')}`,
      '/through': 'Through',
      '/nofollow': `<meta name="robots" content="nofollow">${linking('never')}`,
      '/header': { headers: { 'x-robots-tag': 'none' }, body: linking('never') },
      '/for-others': { headers: { 'x-robots-tag': 'googlebot: noindex, nofollow' }, body: 'Ours' },
    });
    expect((await crawl(site)).paths).toEqual(['/', '/for-others', '/nofollow', '/private/open', '/through']);
    expect(site.log.join()).not.toMatch(/private\/[ab]|never/);
  });

  it('reads sitemaps, nested and gzipped', async () => {
    const pages = { '/': 'Home', '/a?x=1&y=2': 'A', '/b': 'B' };
    const site = await serveSite(pages);
    const at = (kind, path) => `<${kind}><loc> ${site.origin}${path} </loc></${kind}>`;
    pages['/robots.txt'] = `Sitemap: ${site.origin}/maps.xml`;
    pages['/maps.xml'] =
      `<sitemapindex>${['/maps.xml', '/1.xml.gz', '/2.txt'].map((path) => at('sitemap', path)).join('')}</sitemapindex>`;
    pages['/1.xml.gz'] = { body: gzipSync(`<urlset>${at('url', '/a?x=1&amp;y=2')}</urlset>`) };
    pages['/2.txt'] = `${site.origin}/b\n`;
    expect((await crawl(site)).paths).toEqual(['/', '/a?x=1&y=2', '/b']);
  });

  it('indexes a page once, under the address that it prefers', async () => {
    const canonical = (href) => `<link rel="canonical" href="${href}">Text`;
    const home = linking('index.html', 'old', 'refresh', 'print', 'orphan', 'loop', 'x');
    const site = await serveSite({
      ...{ '/': redirect('/home/'), '/home/': home, '/home/index.html': home },
      ...{ '/home/old': redirect('/new'), '/new': 'New', '/home/loop': redirect('/home/loop') },
      '/home/refresh': '<meta http-equiv="refresh" content="0; url=/new">',
      ...{
        '/home/print': canonical('/article'),
        '/article': canonical('/article'),
        '/home/orphan': canonical('/missing'),
      },
      ...{ '/home/x': canonical('/y'), '/y': canonical('/home/x') },
    });
    const first = await crawl(site);
    expect(first.paths).toEqual(['/article', '/home/', '/home/orphan', '/home/x', '/new']);
    expect((await crawl(site, {}, first)).ids.sort()).toEqual(first.ids.sort());
  });

  it('keeps to its limits', async () => {
    const chain = Array.from({ length: 9 }, (_, n) => [`/n/${n}`, linking(`${n + 1}`)]);
    const site = await serveSite({
      '/': linking('n/0', 'big', 'slow'),
      '/big': 'x'.repeat(2000),
      ...Object.fromEntries(chain),
      '/slow': () => {},
    });
    const exclude = ['slow'];
    expect((await crawl(site, { exclude, maxDepth: 2 })).paths).toEqual(['/', '/big', '/n/0', '/n/1']);
    expect(await crawl(site, { include: ['/n/**'], maxPages: 3 })).toMatchObject({
      paths: ['/', '/n/0', '/n/1'],
      notices: [expect.stringContaining('--max-pages')],
    });
    const { notices } = await crawl(site, { maxDepth: 1, maxBytes: 1000, timeout: 1500 });
    expect(notices).toEqual([expect.stringMatching(/big: .*--max-bytes/), expect.stringMatching(/slow: .*--timeout/)]);
  });

  it.each([
    ['its rate', '', { rate: 10 }],
    ['a Crawl-delay', 'User-agent: *\nCrawl-delay: 0.1', {}],
  ])('is no faster than %s', async (_, robots, options) => {
    const site = await serveSite({ '/robots.txt': robots, '/': linking('a', 'b', 'c') });
    const started = performance.now();
    await crawl(site, options);
    expect(performance.now() - started).toBeGreaterThan(395);
  });

  it('tries again when the server is busy, with the headers it was given', async () => {
    let busy = 2;
    const site = await serveSite({
      '/': ({ headers }) => (busy-- > 0 ? { status: 429, headers: { 'retry-after': '0' } } : headers.authorization),
    });
    expect((await crawl(site, { headers: { Authorization: 'Open' } })).documents).toMatchObject([{ body: 'Open' }]);
  });

  it.each([
    [{}, /answered 404/],
    [{ '/': 'Home', '/robots.txt': { status: 500 } }, /robots\.txt: The server answered 500/],
    [{ '/': 'Home', '/robots.txt': 'User-agent: *\nDisallow: /' }, /robots\.txt forbids/],
    [{ '/': redirect('/') }, /without end/],
    [{ '/': '<meta name="robots" content="noindex">' }, /No page was found/],
  ])('says why it cannot start (%#)', async (pages, message) => {
    await expect(crawl(await serveSite(pages))).rejects.toThrow(message);
  });

  it('stops when aborted', async () => {
    const controller = new AbortController();
    const site = await serveSite({ '/': linking('a', 'b'), '/a': () => controller.abort(), '/b': () => {} });
    await expect(crawl(site, { signal: controller.signal })).rejects.toMatchObject({ name: 'AbortError' });
  });
});

describe('a second crawl', () => {
  it('downloads what changed, drops what is gone, and keeps what only failed', async () => {
    const pages = {
      '/': linking('same', 'edited', 'deleted', 'unlinked', 'broken', 'hidden', 'stray'),
      '/same': linking('deep'),
      '/broken': linking('behind'),
    };
    for (const path of ['/edited', '/deleted', '/unlinked', '/hidden', '/deep', '/behind', '/stray'])
      pages[path] = 'Text';
    const site = await serveSite(pages);
    const first = await crawl(site);
    expect(await crawl(site, {}, first)).toMatchObject({ paths: [], gone: [], unchanged: 10 });

    Object.assign(pages, {
      '/': linking('same', 'edited', 'deleted', 'broken', 'hidden'),
      '/edited': 'New',
      '/deep': 'New',
    });
    Object.assign(pages, { '/deleted': { status: 410 }, '/unlinked': undefined, '/broken': { status: 500 } });
    pages['/hidden'] = '<meta name="robots" content="noindex">';
    const second = await crawl(site, {}, first);
    expect(second).toMatchObject({
      paths: ['/', '/deep', '/edited'],
      gone: ['/deleted', '/hidden', '/unlinked'],
      failed: 1,
    });
    expect(site.log).toEqual(expect.arrayContaining(['304 /same', '304 /behind', '304 /stray']));

    pages['/broken'] = linking('behind');
    expect((await crawl(site, { prune: true }, second)).gone).toEqual(['/stray']);
  });

  it('downloads a page that the index has lost', async () => {
    const site = await serveSite({ '/': linking('a'), '/a': 'A' });
    const first = await crawl(site);
    expect((await crawl(site, {}, { ...first, ids: [`${site.origin}/`] })).paths).toEqual(['/a']);
  });
});
