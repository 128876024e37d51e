// A site of over 4 MB is parsed on several threads, and indexed while it is read.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { indexSite, page, siteOf } from './sites.js';

const PADDING = `<!--${' '.repeat(100_000)}-->`;

function filesWith(last, padding) {
  const pages = Array.from({ length: 60 }, (_, i) => [`${100 + i}.html`, page(`Page ${i}`, `<p>w${i}</p>${padding}`)]);
  return { ...Object.fromEntries(pages), 'last.html': last };
}

test.each([
  ['is like the others', page('Last', '<p>flour')],
  ['has another language', page('Mehl', '<p>Häuser', 'de')],
  ['has a filter', page('Last', '<p data-quern-filter="grain">rye')],
  ['has a sort key', page('Last', '<p data-quern-sort="size">10')],
  ['alone marks its body', page('Last', '<p data-pagefind-body>rye')],
])('its index is that of a small site, if the last page %s', async (_, last) => {
  const commitOf = async (padding) => {
    const root = siteOf(filesWith(last, padding));
    await indexSite(root);
    return JSON.parse(readFileSync(join(root, 'quern/quern.json'), 'utf8')).commit;
  };
  expect(await commitOf(PADDING)).toEqual(await commitOf(''));
});

test('a page that cannot be read is named, whichever thread meets it', async () => {
  const root = siteOf(filesWith('%PDF-1.7', PADDING));
  await expect(indexSite(root)).rejects.toMatchObject({ name: 'InputError', file: join(root, 'last.html') });
});
