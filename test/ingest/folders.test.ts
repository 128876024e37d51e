import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { folderWith, read } from './reading.js';

const idsIn = async (inputs, options) => (await read(inputs, options)).documents.map(({ id }) => id);
const pageOf = async (name, content) => (await read(folderWith({ [name]: content }))).documents[0];

describe('a folder', () => {
  const FILES = {
    'b.HTML': '<p>b',
    'a.md': 'a',
    'guide/c d.txt.gz': gzipSync('c'),
    'guide/drafts/e.md': 'e',
    'hidden.html': '<meta name="robots" content="noindex">x',
    'moved.html': '<meta http-equiv="refresh" content="0;url=b.HTML">',
    '.git/x.md': 'x',
    'node_modules/x.md': 'x',
    'logo.png': 'x',
    'data.jsonl': '{"id":1}',
  };

  it('gives its pages in order, by their paths', async () => {
    const folder = folderWith(FILES);
    symlinkSync(folder, join(folder, 'loop'));
    symlinkSync('nowhere', join(folder, 'broken.md'));
    const { documents, notices } = await read(folder, { baseUrl: '/docs' });
    expect(documents.map(({ id }) => id)).toEqual(['a.md', 'b.HTML', 'guide/c d.txt', 'guide/drafts/e.md']);
    expect(documents[2]).toMatchObject({ url: '/docs/guide/c%20d.txt', title: 'c d', body: 'c' });
    expect(notices).toEqual([expect.stringContaining('Passed over logo.png.'), expect.stringContaining('data.jsonl')]);
  });

  it('counts the files that it passes over by their types, if they are many', async () => {
    const names = ['a.md', 'b.epub', ...Array.from({ length: 9 }, (_, i) => `img/${i}.png`)];
    const { notices } = await read(folderWith(Object.fromEntries(names.map((name) => [name, 'x']))));
    expect(notices).toEqual([expect.stringContaining('Passed over img/0.png and 8 more .png, b.epub.')]);
  });

  it('is narrowed by globs', async () => {
    const folder = folderWith(FILES);
    expect(await idsIn(folder, { exclude: ['drafts', '*.HTML'] })).toEqual(['a.md', 'guide/c d.txt']);
    expect(await idsIn(folder, { include: ['*.jsonl', 'guide/drafts/'] })).toEqual([1, 'guide/drafts/e.md']);
  });

  it('keeps pages of one name apart, and reads data files where there are no pages', async () => {
    const folder = folderWith({ 'en/a.md': 'a', 'de/a.md': 'a', 'data/1.csv': 'id\n1', 'data/2.ndjson': '{"id":2}' });
    expect(await idsIn([join(folder, 'en'), join(folder, 'de')])).toEqual(['en/a.md', 'de/a.md']);
    expect(await idsIn(join(folder, 'en/a.md'), { root: folder })).toEqual(['en/a.md']);
    expect(await idsIn(join(folder, 'data'))).toEqual([1, 2]);
  });

  it('names a file that is missing or of an unknown type', async () => {
    const folder = folderWith({ 'a.epub': 'x' });
    await expect(read(join(folder, 'b.csv'))).rejects.toThrow(/b\.csv: There is no such file/);
    await expect(read(join(folder, 'a.epub'))).rejects.toThrow(/--format.*--extractor/);
  });

  it.each([
    ['<html lang="de-AT"><p>Mehl', 'german'],
    ['<p>The flour is ground with the stones.', 'english'],
    ['<p>Mąka jest mielona.', undefined],
  ])('takes its analyzer from %s', async (html, analyzer) => {
    expect((await read(folderWith({ 'a.html': html }))).schema.body.analyzer).toBe(analyzer);
  });
});

describe('a page', () => {
  it('of HTML has its headings, anchors, metadata and filters', async () => {
    const html = `<html lang="en"><title>Mills</title><nav>Home</nav><h1>Mills</h1><h2 id="s">Stones</h2>
      <p data-quern-filter="tag">craft</p><meta data-quern-meta="author" content="Ann">`;
    expect(await pageOf('a.html', html)).toEqual({
      ...{ id: 'a.html', url: 'a.html', title: 'Mills', lang: 'en', author: 'Ann', tag: ['craft'] },
      ...{ headings: ['Mills', 'Stones'], anchors: ['', 's'], body: 'Mills\n\nStones\n\ncraft' },
    });
  });

  it('of Markdown has its text without the marks', async () => {
    const markdown =
      '#\u00a0On *mills*\n\nSee [this](http://x.test) & `a<b`.\n\n## Use {#how}\n\n```sh\n# run\n```\n## On mills';
    expect(await pageOf('a.md', markdown)).toMatchObject({
      title: 'On mills',
      anchors: ['on-mills', 'how', 'on-mills-1'],
      body: 'On mills\n\nSee this & a<b.\n\nUse\n\n# run\n\nOn mills',
    });
  });

  it.each([
    ['YAML', '\ufeff---\r\ntitle: 1984\r\ndate: 2024-03-25\r\nzip: 02134\r\ntags: [a, b]\r\n---\r\nText'],
    ['TOML', '+++\ntitle = "1984"\ndate = 2024-03-25\nzip = "02134"\ntags = ["a", "b"]\n+++\nText'],
  ])('has fields from its front matter in %s', async (_, markdown) => {
    const fields = { title: '1984', date: '2024-03-25', zip: '02134', tags: ['a', 'b'], body: 'Text' };
    expect(await pageOf('a.md', markdown)).toMatchObject(fields);
  });

  it('of text has no colour codes', async () => {
    expect((await pageOf('a.txt', 'It \x1b[32mpassed\x1b[0m.')).body).toBe('It passed.');
  });

  it('may open with a rule', async () => {
    expect((await pageOf('a.md', '---\nJust words\n\n---\nMore')).body).toBe('Just words\n\nMore');
  });
});

describe('an extractor', () => {
  it('gives text, fields, several documents or none', async () => {
    const extractors = { box: async ({ bytes }) => JSON.parse(Buffer.from(bytes).toString()) ?? undefined };
    const folder = folderWith({ 'a.box': '"text"', 'b.BOX': '[{"title":"B","page":1},"two"]', 'c.box': 'null' });
    expect((await read(folder, { extractors })).documents).toMatchObject([
      { id: 'a.box', title: 'a', body: 'text' },
      { id: 'b.BOX#1', title: 'B', page: 1 },
      { id: 'b.BOX#2', body: 'two' },
    ]);
    await expect(read(folderWith({ 'a.box': '{' }), { extractors })).rejects.toThrow(/a\.box: The extractor failed/);
  });
});
