import { expect, test } from 'vitest';
import { indexOf, page, urlsFound } from './sites.js';

test('a plain search gives one hit for each page, with its best sections', async () => {
  const index = await indexOf({
    'stones.html': page(
      'Stones',
      `<p>Two are needed.</p><h2 id="a">Lifting</h2><p>Lift before dressing.</p><h2 id="b">Dressing</h2>
       <p>Dressing renews the furrows.</p><h2 id="c">Tools</h2><p>A bill, for dressing.</p><h2 id="d">After</h2>
       <p>Once they are dressed, sweep them well and lay them down again.</p>`,
    ),
    'salad.html': page('Salad', '<p>Serve with a dressing.</p>'),
  });
  const { hits, total } = await index.search('dressing', { limit: 5, highlight: true });
  expect([total, hits.map(({ doc }) => doc.url)]).toEqual([2, ['/stones.html#b', '/salad.html']]);
  expect(hits[0].doc).toMatchObject({ page: '/stones.html', title: 'Stones', heading: 'Dressing', lang: 'en' });
  expect(hits[0].highlights.body[0].html).toBe('<mark>Dressing</mark> renews the furrows.');
  expect(hits[0].more.map(({ doc, highlights }) => [doc.heading, highlights.body.length])).toEqual([
    ['Lifting', 1],
    ['Tools', 1],
  ]);
  expect(hits[1].doc).not.toHaveProperty('heading');
  expect(await urlsFound(index, 'dressing', { collapse: false })).toHaveLength(5);
  expect(await urlsFound(index, 'navigation')).toEqual([]);
});

test('a title leads to the top of its page, and a defined term beats a mention', async () => {
  const index = await indexOf({
    'a.html': page('Notes', '<p>The hopper is wood. Call <code>sift</code> or <code>bolt</code> on the shoe.</p>'),
    'b.html': page('Hopper', '<p>It holds grain.</p><h2 id="care">Care</h2><p>Empty the hopper.</p>'),
    'c.html': page(
      'Reference',
      `<table><tr><td><code>sift</code><td>Parts the bran from the flour.</table>
       <ul><li><code>bolt</code>: the same, through a cloth.</ul><p>The <dfn>shoe</dfn> feeds the eye.</p>`,
    ),
  });
  expect(await urlsFound(index, 'hopper')).toEqual(['/b.html', '/a.html']);
  for (const term of ['sift', 'bolt', 'shoe']) expect(await urlsFound(index, term)).toEqual(['/c.html', '/a.html']);
});

test('every address leads to its file and its anchor', async () => {
  const index = await indexOf({
    'index.html': page('Home', '<p>alpha</p>'),
    'guide/index.html': page('Guide', '<h2 id="größe 100%">One</h2><p>beta</p><h3>No anchor</h3><p>gamma</p>'),
    'c# & more/ü 5%.html': page('Odd', '<h2 id="x">A</h2><p>delta</p><h2 id="x">B</h2><p>epsilon</p>'),
    'untitled.htm': '<p>zeta</p>',
  });
  const odd = '/c%23%20&%20more/%C3%BC%205%25.html#x';
  const guide = '/guide/#gr%C3%B6%C3%9Fe%20100%25';
  const words = ['alpha', 'beta', 'gamma', 'delta', 'epsilon', 'zeta'];
  const found = await Promise.all(words.map((word) => urlsFound(index, word)));
  expect(found.flat()).toEqual(['/', guide, guide, odd, odd, '/untitled.htm']);
  expect((await index.get('/untitled.htm')).title).toBe('untitled.htm');
});

test.each([
  [{ cleanUrls: true }, ['/', '/a#x', '/b.htm', '/guide/']],
  [{ trailingSlash: false }, ['/', '/a.html#x', '/b.htm', '/guide']],
])('addresses follow %j', async (options, urls) => {
  const text = page('Page', '<p>flour</p>');
  const files = {
    'index.html': text,
    'guide/index.html': text,
    'b.htm': text,
    'a.html': page('A', '<h2 id="x">Flour'),
  };
  expect((await urlsFound(await indexOf(files, options), 'flour')).sort()).toEqual(urls);
});

test('pages that are not for searching are left out', async () => {
  const text = page('Flour', '<p>flour</p>');
  const files = {
    'docs/quern/kept.html': text,
    'quern/own.html': text,
    '404.html': text,
    'drafts/a.html': text,
    'hidden.html': `<meta name="robots" content="noindex">${text}`,
    'moved.html': `<meta http-equiv="refresh" content="0; url=/">${text}`,
    'flour.txt': 'flour',
  };
  expect(await urlsFound(await indexOf(files, { exclude: ['drafts'] }), 'flour')).toEqual(['/docs/quern/kept.html']);
  expect(await urlsFound(await indexOf(files, { include: ['drafts'] }), 'flour')).toEqual(['/drafts/a.html']);
});

test("an author's filters are facets, and metadata is stored", async () => {
  const recipe = (grain) => `<p><b data-quern-filter="grain">${grain}</b> bread, <i data-quern-meta="time">2 h</i></p>`;
  const index = await indexOf({ 'a.html': page('A', recipe('Rye')), 'b.html': page('B', recipe('Wheat')) });
  const { hits, facets } = await index.search('bread', { filter: { 'filters.grain': ['Wheat'] } });
  expect(hits.map(({ doc }) => [doc.url, doc.meta])).toEqual([['/b.html', { time: '2 h' }]]);
  expect(facets['filters.grain'].map(({ value }) => value)).toEqual(['Rye', 'Wheat']);
});

const LANGUAGES = {
  'en.html': page('Mills', '<p>The millers were grinding all of the grain that the farmers had brought to town.</p>'),
  'de.html': page('Mühlen', '<p>Die alten Häuser stehen am Bach.</p>', 'de_at'),
  'fr.html': page('Moulins', '<p>Les chevaux tournent la meule.</p>', 'fr'),
  'ja.html': page('水車', '<p>石臼で小麦粉を作ります。</p>', 'ja'),
  'pl.html': page('Młyny', '<p>Kamienie mielą ziarno.</p>', 'pl'),
};

test('each page is found and highlighted in its own language', async () => {
  const index = await indexOf(LANGUAGES);
  const cases = [
    ['grinds', '/en.html', 'grinding'],
    ['haus', '/de.html', 'Häuser'],
    ['"altes haus"', '/de.html', 'Häuser'],
    ['cheval', '/fr.html', 'chevaux'],
    ['小麦粉', '/ja.html', '小麦粉'],
    ['ziarno', '/pl.html', 'ziarno'],
  ];
  for (const [text, url, marked] of cases) {
    const { hits } = await index.search(text, { typos: false, highlight: { fields: ['body'] } });
    expect(hits.map(({ doc }) => doc.url)).toEqual([url]);
    expect(hits[0].highlights.body[0].html).toContain(`${marked}</mark>`);
  }
  expect(await urlsFound(index, 'chev', { prefix: true })).toEqual(['/fr.html']);
  for (const filter of [{ lang: 'de-AT' }, { lang: 'de' }, { lang: ['it', 'de'] }, 'lang:de']) {
    expect(await urlsFound(index, '', { filter })).toEqual(['/de.html']);
  }
  expect(await urlsFound(index, '', { filter: { lang: ['d', 'de-DE'] } })).toEqual([]);
});

test('a language that is given holds for every page', async () => {
  const index = await indexOf(LANGUAGES, { language: 'de' });
  expect(await urlsFound(index, 'haus', { typos: false })).toEqual(['/de.html']);
  expect(await urlsFound(index, 'cheval', { typos: false })).toEqual([]);
});
