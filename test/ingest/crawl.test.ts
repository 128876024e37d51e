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

describe('a crawl of a site in trouble', () => {
  const listed = Array.from({ length: 4 }, (_, n) => `/listed/${n}`);
  const linked = Array.from({ length: 10 }, (_, n) => `/linked/${n}`);
  const urlset = (origin) =>
    `<?xml version="1.0"?><urlset>${listed.map((path) => `<url><loc>${origin}${path}</loc></url>`).join('')}</urlset>`;
  const busy = { status: 503, headers: { 'retry-after': '0' } };

  /** Crawled once. Only its sitemap leads to some pages, too few for their loss to be a mass removal. */
  async function crawledSite(more = (_) => ({})) {
    const pages = {
      '/': linking(...linked),
      ...Object.fromEntries([...listed, ...linked].map((path) => [path, path])),
    };
    const site = await serveSite(pages);
    Object.assign(pages, { '/sitemap.xml': urlset(site.origin) }, more(site.origin));
    const first = await crawl(site);
    expect(first.ids).toHaveLength(15);
    return { pages, origin: site.origin, first, again: (options = {}, last = first) => crawl(site, options, last) };
  }

  it.each([
    ['is busy', () => busy],
    ['is forbidden', () => ({ status: 403 })],
    ['is a login page', () => '<!doctype html><html><form></form></html>'],
    ['is empty', () => ''],
    ['redirects', () => ({ status: 302, headers: { location: '/linked/0' } })],
    ['is cut off', (xml) => xml.slice(0, xml.indexOf('</url>') + 6)],
    ['is cut off before its root', (xml) => xml.slice(0, 24)],
    ['is cut off in its gzip', (xml) => ({ body: gzipSync(xml).subarray(0, 60) })],
    ['names one that is missing', () => '<sitemapindex><sitemap><loc>/1.xml</loc></sitemap></sitemapindex>'],
  ])('prunes nothing while the sitemap %s', async (_, answer) => {
    const { pages, again } = await crawledSite();
    pages['/sitemap.xml'] = answer(pages['/sitemap.xml']);
    const second = await again({ prune: true });
    expect(second.gone).toEqual([]);
    expect(second.notices).toEqual([expect.stringContaining('.xml: '), expect.stringContaining('Nothing was pruned')]);
    expect((await again({ prune: true }, second)).gone).toEqual([]);
  });

  it('prunes nothing where robots.txt no longer names the sitemap, or a limit hides pages', async () => {
    const { pages, again } = await crawledSite((origin) => ({
      '/robots.txt': 'Sitemap: /map.xml',
      '/map.xml': urlset(origin),
      '/sitemap.xml': undefined,
    }));
    pages['/robots.txt'] = { status: 403 };
    expect((await again({ prune: true })).gone).toEqual([]);
    expect((await again({ prune: true, maxDepth: 0 })).gone).toEqual([]);
  });

  it('prunes where the sitemap is gone for good, or has only ever been a page', async () => {
    const { pages, again } = await crawledSite();
    pages['/sitemap.xml'] = { status: 410 };
    const second = await again({ prune: true });
    expect(second.gone).toEqual(listed);
    Object.assign(pages, { '/sitemap.xml': '<html></html>', '/': linking(...linked.slice(1)) });
    expect(await again({ prune: true }, second)).toMatchObject({ gone: [linked[0]], notices: [] });
  });

  it.each([302, 303, 307])('keeps every page through a %i to a maintenance page', async (status) => {
    const { pages, again } = await crawledSite();
    for (const path of Object.keys(pages)) pages[path] = { status, headers: { location: '/maintenance' } };
    pages['/maintenance'] = 'Back soon';
    for (const prune of [false, true])
      expect(await again({ prune })).toMatchObject({ paths: [], gone: [], failed: 15 });
  });

  it('removes a page only on a permanent answer', async () => {
    const { pages, again } = await crawledSite();
    for (const [i, status] of [301, 308, 302].entries()) pages[linked[i]] = { status, headers: { location: '/' } };
    pages[linked[3]] = { headers: { 'content-type': 'application/json' }, body: '{"error":"busy"}' };
    Object.assign(pages, { [linked[4]]: { status: 302, headers: { location: '/new' } }, '/new': 'New' });
    expect(await again()).toMatchObject({ paths: ['/new'], gone: linked.slice(0, 2), failed: 3 });
  });

  it.each([
    ['answer 404', { status: 404 }],
    ['have moved', redirect('/')],
    ['forbid indexing', '<meta name="robots" content="noindex">'],
    ['name another as canonical', '<link rel="canonical" href="/">Text'],
  ])('stops if most pages %s, unless that is allowed', async (_, answer) => {
    const { pages, again } = await crawledSite();
    for (const path of linked) pages[path] = answer;
    await expect(again()).rejects.toThrow(/10 of the site's 15 pages.*--allow-mass-removal/);
    expect((await again({ allowMassRemoval: true })).gone).toEqual(linked);
  });
});

it("a robots.txt that redirects to another host is obeyed, and that host gets none of the user's headers", async () => {
  const received = [];
  const other = await serveSite({
    '/robots.txt': redirect('/rules.txt'),
    '/rules.txt': ({ headers }) => received.push(headers.authorization) && 'User-agent: *\nDisallow: /private',
  });
  const pages = { '/robots.txt': redirect(`${other.origin}/robots.txt`), '/': linking('private', 'open') };
  const site = await serveSite({ ...pages, '/private': 'Private', '/open': 'Open' });
  expect((await crawl(site, { headers: { Authorization: 'Secret' } })).paths).toEqual(['/', '/open']);
  expect(received).toEqual([undefined]);
});
