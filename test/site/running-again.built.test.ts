import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { indexSite, opened, page, siteOf, snapshot, urlsFound, writeFiles } from './sites.js';

const numbered = (number, word = 'plain') => {
  const filler = Array.from({ length: 60 }, (_, i) => `w${number * 61 + i}`).join(' ');
  return page(`Page ${number}`, `<p>${word} ${filler}</p>`);
};
const pagesOf = (count, word = 'plain') =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`${i}.html`, numbered(i, word)]));

async function indexedSite(count = 60) {
  const root = siteOf(pagesOf(count));
  return { root, first: await indexSite(root) };
}

test('a change writes little, and no change writes nothing', async () => {
  const { root, first } = await indexedSite();
  writeFiles(root, { '3.html': numbered(3, 'barley'), 'new.html': numbered(99, 'barley') });
  rmSync(join(root, '4.html'));
  expect((await indexSite(root)).writtenBytes).toBeLessThan(first.bytes / 8);
  writeFiles(root, { '5.html': numbered(5, 'barley') });
  expect((await indexSite(root)).writtenBytes).toBeLessThan(first.bytes / 8);

  const before = snapshot(root);
  await indexSite(root);
  expect(snapshot(root)).toEqual(before);
  const index = await opened(root);
  expect((await urlsFound(index, 'barley')).sort()).toEqual(['/3.html', '/5.html', '/new.html']);
  expect((await index.search('plain')).total).toBe(57);
  expect(await index.stats()).toMatchObject({ documents: 60, segments: 2 });
});

test('changes that add up bring a whole build', async () => {
  const { root } = await indexedSite(20);
  const segments = [];
  for (const changed of [3, 6]) {
    await indexSite(writeFiles(root, pagesOf(changed, 'barley')));
    segments.push((await (await opened(root)).stats()).segments);
  }
  expect(segments).toEqual([2, 1]);
});

test('a new language, and a damaged or missing file, bring a whole build', async () => {
  const { root } = await indexedSite(10);
  await indexSite(writeFiles(root, { 'de.html': page('Bach', '<p>Häuser</p>', 'de') }));
  expect(readdirSync(join(root, 'quern/lang'))).toEqual(['de.js', 'en.js']);
  const [segment] = JSON.parse(readFileSync(join(root, 'quern/quern.json'), 'utf8')).commit.segments;
  const part = join(
    root,
    'quern',
    readdirSync(join(root, 'quern')).find((name) => name.startsWith(segment.name)),
  );
  for (const damage of [() => writeFileSync(part, 'x'), () => rmSync(part)]) {
    damage();
    const notices = [];
    expect(await indexSite(root, {}, { onNotice: (notice) => notices.push(notice) })).toMatchObject({
      writtenFiles: 1,
    });
    expect(notices).toEqual([expect.stringContaining('built afresh')]);
  }
  expect(await urlsFound(await opened(root), 'haus')).toEqual(['/de.html']);
});

test('the index of a language goes with its pages', async () => {
  const root = siteOf({ ...pagesOf(2), 'de.html': page('Bach', '', 'de'), 'fr.html': page('Moulin', '', 'fr') });
  expect((await indexSite(root)).languages).toEqual(['en', 'de', 'fr']);
  rmSync(join(root, 'fr.html'));
  await indexSite(root);
  expect(readdirSync(join(root, 'quern/in'))).toEqual(['de', 'en']);
});

test("old scripts go a release later, and the site's own files never", async () => {
  const { root } = await indexedSite(2);
  const own = { 'quern/theme.js': 'mine', 'quern/data.bin': 'mine', 'quern/lang/xx.js': 'mine' };
  writeFiles(root, { ...own, 'quern/ui.js': 'old', 'quern/engine-old.js': 'old', 'quern/engine-older.js': 'older' });
  const record = { current: ['engine-old.js', 'ui.js'], previous: ['engine-older.js'] };
  await indexSite(writeFiles(root, { 'quern/scripts.json': JSON.stringify(record) }));
  const ui = readFileSync('dist/standalone/ui.js', 'latin1');
  expect(snapshot(root)).toMatchObject({ ...own, 'quern/engine-old.js': 'old', 'quern/ui.js': ui });
  expect(existsSync(join(root, 'quern/engine-older.js'))).toBe(false);
});

test.each([
  ['quern/ui.js', 'mine', /ui\.js" is in the way/],
  ['quern/scripts.json', '{"current":[],"previous":["../0.html"]}', /scripts\.json" is in the way/],
  ['quern/site.json', '{"languages":{"de":".."}}', /site\.json" is in the way/],
  ['quern/quern.json', '{"mine":1}', /is not the manifest/],
])('a %s of the site stops it before anything is written', async (name, text, message) => {
  const root = siteOf({ ...pagesOf(1), [name]: text });
  const before = snapshot(root);
  await expect(indexSite(root)).rejects.toThrow(message);
  expect(snapshot(root)).toEqual(before);
});

test('a run that is refused or aborted leaves the index as it was', async () => {
  const { root } = await indexedSite(2);
  const before = snapshot(join(root, 'quern'));
  await expect(indexSite(root, { language: 'elvish' })).rejects.toThrow(/no language "elvish"/);
  await expect(indexSite(root, { include: ['nothing'] })).rejects.toThrow(/among those asked for/);
  await expect(indexSite(root, {}, { signal: AbortSignal.abort() })).rejects.toThrow(/abort/);
  writeFiles(root, { '0.html': '<div id="app"></div>', '1.html': '' });
  await expect(indexSite(root)).rejects.toThrow(/No page in it has text/);
  for (const name of ['0.html', '1.html']) rmSync(join(root, name));
  await expect(indexSite(root)).rejects.toThrow(/no HTML files/);
  await expect(indexSite(join(root, 'typo'))).rejects.toThrow(/no such file or folder/);
  expect(snapshot(join(root, 'quern'))).toEqual(before);
});
