// The attributes of Pagefind, and those of our own that only a site has. The expected text is what Pagefind 1.6 takes.
import { expect, test } from 'vitest';
import { extractHtml } from '../../src/ingest/html/extract.js';
import { indexOf, page, urlsFound } from './sites.js';

test.each([
  ['<p>out<div data-pagefind-body>in <aside>beside</aside></div><main>out</main>', 'in beside'],
  ['<div data-pagefind-body>a</div>out<div data-pagefind-body>b</div>', 'a b'],
  ['<h1>Title</h1><div data-pagefind-body></div><main>out</main>', ''],
  ['<main>a<p data-pagefind-ignore>out</p><p data-pagefind-ignore="index">out</p>b</main>', 'a b'],
  ['<div data-pagefind-ignore><p data-pagefind-body>in</p>out</div>', 'in'],
  ['a<div data-pagefind-ignore="all"><p data-pagefind-body>out</p><img src=x></div>b', 'a b'],
  ['<p data-pagefind-body data-pagefind-ignore>in', 'in'],
  ['<p>a<img alt="Alt" title="Tip" data-pagefind-index-attrs="title, alt,constructor">b', 'a Tip Alt b'],
  ['<div class="language-js"><button class="copy"></button><span class="lang">js</span><pre><code>a</pre></div>', 'a'],
  ['<div class="highlight"><span class="copy-button">Copy</span><pre><code><i class="lang">a</i></pre></div>', 'a'],
  ['<p class="copy">a <span class="lang">b</span>', 'a b'],
])('the content of %s is %j', (html, text) => expect(extractHtml(html).text.replace(/\s+/g, ' ')).toBe(text));

test('metadata and filters count anywhere but in what is ignored with "all"', () => {
  const { title, meta, filters } = extractHtml(`
    <meta data-pagefind-default-meta="image[content], title:Unused" content="/a.png"><title>Mill</title>
    <p data-pagefind-default-meta="by:Nobody" data-pagefind-meta="by:Ann"><p data-pagefind-body>text
    <p data-pagefind-ignore><b data-pagefind-meta="by" data-pagefind-filter="by">Bo <i data-pagefind-ignore>*</i></b>
    <p data-pagefind-filter="by:Cy, Jr."><p data-pagefind-ignore="all"><b data-pagefind-meta="by:Di">`);
  expect([title, meta, filters]).toEqual(['Mill', { image: '/a.png', by: 'Bo' }, { by: ['Bo', 'Cy, Jr.'] }]);
});

test('once a page marks its body for Pagefind, those that mark nothing are left out', async () => {
  const own = { 'own.html': page('B', '<p data-quern-include>flour'), 'plain.html': page('C', '<p>flour') };
  const found = async (files) => (await urlsFound(await indexOf(files), 'flour')).sort();
  expect(await found(own)).toEqual(['/own.html', '/plain.html']);
  expect(await found({ ...own, 'a.html': page('A', '<p data-pagefind-body>flour') })).toEqual(['/a.html', '/own.html']);
});

test('a sort key is a number if it is one on every page', async () => {
  const keyed = (size, code) =>
    page('A', `<p data-pagefind-sort="size">${size}<p data-quern-sort="code:${code}">flour`);
  const index = await indexOf({
    'a.html': keyed('10', '10'),
    'b.html': keyed('9.5', '9'),
    'c.html': keyed('-1', 'x'),
    'none.html': page('A', '<p>flour'),
  });
  const order = async (field) => (await urlsFound(index, 'flour', { sort: { field } })).join(' ');
  expect(await order('sort.size')).toBe('/c.html /b.html /a.html /none.html');
  expect(await order('sort.code')).toBe('/a.html /b.html /c.html /none.html');
});

test.each(['data-pagefind-weight', 'data-quern-weight'])('%s raises text', async (attribute) => {
  const weighed = (weight) => page('Notes', `<p>Sift the <b ${attribute}="${weight}">rye</b> flour twice.`);
  const index = await indexOf({ 'a.html': weighed('x'), 'b.html': weighed(1.5), 'c.html': weighed(99) });
  expect(await urlsFound(index, 'rye')).toEqual(['/c.html', '/b.html', '/a.html']);
  const { hits } = await index.search('"rye flour"');
  expect(hits.map(({ doc }) => doc.body)).toEqual(Array(3).fill('Sift the rye flour twice.'));
});

test('a weight under 1 lowers a passage, or a whole page with its title and headings', async () => {
  const text = (attributes) => `<div ${attributes}><h1>Rye</h1><h2 id="a">Sifting</h2><p>Use a fine sieve.</div>`;
  const index = await indexOf({
    'a.html': text('data-pagefind-weight="0"'),
    'b.html': text('data-quern-weight="0.2"'),
    'c.html': text('').replace('fine sieve', 'fine <i data-quern-weight="0.4">sieve</i>'),
    'd.html': text(''),
  });
  const pages = async (word) => (await urlsFound(index, word)).map((url) => url[1]).join('');
  expect(await pages('sieve')).toBe('dcba');
  for (const word of ['rye', 'sifting']) expect(await pages(word)).toMatch(/^(cd|dc)ba$/);
});
