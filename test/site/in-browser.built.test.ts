import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build, createServer } from 'vite';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/chromium.js';
import { hosted, page, siteOf, writeFiles } from './sites.js';

const { default: quern } = await import(new URL('../../dist/lib/vite.js', import.meta.url).href);
const command = async (...args) =>
  (await promisify(execFile)(process.execPath, ['dist/lib/cli/main.js', ...args])).stdout;

const browser = await launchBrowser();
afterAll(() => browser.close());

const BOX = '<script type="module" src="/quern/ui.js"></script>\n<quern-search></quern-search>\n';
const STONES = page('Stones', '<p>Two are needed.</p><h2 id="dressing">Dressing</h2><p>It renews the furrows.</p>');

/** Where the first result leads, for a visitor who types into the box at `url`. */
async function firstLink(url, text) {
  const tab = await browser.newPage();
  onTestFinished(() => tab.close());
  await tab.goto(url);
  await tab.getByRole('combobox').fill(text);
  return tab.locator('quern-search a').first().getAttribute('href');
}

test('the two lines that the command prints give a working search box', async () => {
  const root = siteOf({ 'stones.html': STONES, 'de.html': page('Bach', '<p>Häuser</p>', 'de') });
  const printed = await command('site', root);
  expect(printed).toMatch(/^Indexed 2 pages, 3 sections \(english, german\)/);
  expect(printed.slice(-BOX.length)).toBe(BOX);
  const url = await hosted(writeFiles(root, { 'index.html': page('Home', BOX) }));
  expect(await firstLink(url, 'furrow')).toBe(`${url}stones.html#dressing`);
  const { hits } = JSON.parse(await command('search', join(root, 'quern'), 'stones', '--json'));
  expect(hits.map(({ doc }) => doc.url)).toEqual(['/stones.html']);
});

test.each(['./', '/dist/'])('a Vite build with the base %s has search, and then so has its server', async (base) => {
  const root = siteOf({
    'guide/index.html': page('Guide', BOX),
    'public/stones.html': STONES,
    'public/draft.html': page('Furrows', ''),
  });
  const config = {
    root,
    base,
    configFile: false,
    logLevel: 'error',
    plugins: [quern({ exclude: ['draft.html'] })],
    build: { rolldownOptions: { input: join(root, 'guide/index.html') } },
  } as const;
  await build(config);
  const url = await hosted(root);
  expect(await firstLink(`${url}dist/guide/`, 'furrow')).toBe(`${url}dist/stones.html#dressing`);

  const server = await createServer({ ...config, server: { host: '127.0.0.1', port: 0, ws: false, watch: null } });
  onTestFinished(() => server.close());
  const [local] = (await server.listen()).resolvedUrls.local;
  expect(await firstLink(`${local}guide/`, 'furrow')).toBe(`${local}stones.html#dressing`);
});
