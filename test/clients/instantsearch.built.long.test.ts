import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { execute, installPacked, ROOT, TSC, writeFiles } from '../packaging/project.ts';
import { launchBrowser, serve } from '../support/chromium.ts';
import { makeFolder } from '../support/temporary.ts';
import { PAGE, products, SCRIPT } from './shop.ts';

const { path: project, remove } = makeFolder();
beforeAll(() => installPacked(project, 'instantsearch.js@4', 'instantsearch.css@8', 'algoliasearch@5'));
afterAll(remove);

const PRODUCTS = products();

/** What the page should show, worked out by looking at every product. */
function modelOf({ text = '', brands = [], kind = '', least = 0, sale = false }) {
  const tests = {
    text: ({ name, about }) => text.split(' ').every((word) => new RegExp(`\\b${word}`, 'i').test(`${name} ${about}`)),
    brand: ({ brand }) => brands.length === 0 || brands.includes(brand),
    kind: ({ categories }) => categories.lvl1.startsWith(kind),
    price: ({ price }) => price >= least,
    sale: (product) => !sale || product.sale,
  };
  const passing = (but?: string) =>
    PRODUCTS.filter((product) => Object.entries(tests).every(([name, passes]) => name === but || passes(product)));
  const counts = (values) =>
    Object.fromEntries(values.map((value) => [value, values.filter((v) => v === value).length]));
  const openKinds = passing('kind').filter(({ categories }) => kind.startsWith(categories.lvl0));
  const prices = passing('price').map(({ price }) => price);
  return {
    prices: passing().map(({ price }) => price),
    shown: {
      total: passing().length,
      brands: counts(passing('brand').map(({ brand }) => brand)),
      kinds: counts([
        ...passing('kind').map(({ categories }) => categories.lvl0),
        ...openKinds.map(({ categories }) => categories.lvl1.split(' > ')[1]),
      ]),
      range: [Math.min(...prices), Math.max(...prices)],
    },
  };
}

function readPage() {
  const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);
  const counts = (labels, numbers) => Object.fromEntries(texts(labels).map((label, i) => [label, +texts(numbers)[i]]));
  return {
    total: Number.parseInt(texts('#stats')[0], 10),
    brands: counts('.ais-RefinementList-labelText', '.ais-RefinementList-count'),
    kinds: counts('.ais-HierarchicalMenu-label', '.ais-HierarchicalMenu-count'),
    range: [...document.querySelectorAll('#price input')].map((input) => +input.getAttribute('placeholder')),
  };
}

test("instantsearch.js's widgets show what a naive model does, and documents' text as text", async () => {
  writeFiles(project, { 'index.html': PAGE, 'main.js': SCRIPT, 'public/products.json': JSON.stringify(PRODUCTS) });
  await execute(project, process.execPath, join(ROOT, 'node_modules/vite/bin/vite.js'), 'build');
  const [site, browser] = await Promise.all([serve({ folder: join(project, 'dist') }), launchBrowser()]);
  onTestFinished(() => Promise.all([browser.close(), site.close()]).then(() => {}));
  const page = await browser.newPage({ viewport: { width: 1100, height: 860 } });
  const problems: unknown[] = [];
  page.on('pageerror', (error) => problems.push(error)).on('dialog', (dialog) => problems.push(dialog.message()));
  await page.goto(site.url);

  const state = {};
  async function expectAfter(change: object) {
    await expect.poll(() => page.evaluate(readPage)).toEqual(modelOf(Object.assign(state, change)).shown);
  }
  const tick = (brand: string) => page.locator('#brand label', { hasText: brand }).click();
  const prices = async () => (await page.locator('#hits data').allTextContents()).map(Number);

  await expectAfter({});
  await page.locator('#box input').pressSequentially('wax cop');
  await expectAfter({ text: 'wax cop' });
  expect(new Set(await page.locator('#hits mark').allTextContents())).toEqual(new Set(['Copper', 'wax']));
  await page.locator('#box input').fill('wax');
  for (const brand of ['-Zero', '<img', 'Bolt']) await tick(brand);
  await expectAfter({ text: 'wax', brands: ['-Zero', '<img src=x onerror=alert(1)>', 'Bolt & Sons'] });
  await page.locator('#kind a', { hasText: 'Kitchen' }).click();
  await expectAfter({ kind: 'Kitchen' });
  await page.locator('#price input').first().fill('100');
  await page.keyboard.press('Enter');
  await expectAfter({ least: 100 });

  const dearest = modelOf(state).prices.sort((a, b) => b - a);
  await page.locator('#sort select').selectOption('Dearest');
  await expect.poll(prices).toEqual(dearest.slice(0, 8));
  await page.locator('#pages a', { hasText: '2' }).click();
  await expect.poll(prices).toEqual(dearest.slice(8, 16));
  expect(await page.locator('.ais-Pagination-item--page').count()).toBe(Math.ceil(dearest.length / 8));
  if (process.env.QUERN_SCREENSHOTS) await page.screenshot({ path: join(process.env.QUERN_SCREENSHOTS, 'shop.png') });

  await page.locator('#kind a', { hasText: 'Mills' }).click();
  await expectAfter({ kind: 'Kitchen > Mills' });
  await page.locator('#kind a', { hasText: 'Mills' }).click();
  await page.locator('#sale label').click();
  await expectAfter({ kind: 'Kitchen', sale: true });

  for (const [typed, brand] of [
    ['sko', 'Škoda Tools'],
    ['onerr', '<img src=x onerror=alert(1)>'],
  ]) {
    await page.locator('#brand input[type=search]').fill(typed);
    await expect
      .poll(async () => (await page.evaluate(readPage)).brands)
      .toEqual({ [brand]: modelOf(state).shown.brands[brand] });
  }
  await page.locator('#box input').fill('script');
  await expect.poll(() => page.locator('#hits h3').first().textContent()).toContain('<script>alert(2)</script>');
  expect(await page.locator('#hits script, img').count()).toBe(0);
  expect(problems).toEqual([]);
});

test('TypeScript takes the client for a searchClient', async () => {
  writeFiles(project, {
    'typed.ts': `import instantsearch from 'instantsearch.js';
      import { combine, openIndex } from 'quern-search';
      import { createSearchClient } from 'quern-search/instantsearch';
      const films = openIndex<{ id: number; title: string }>('films');
      const books = combine([await openIndex('books', { schema: { title: 'text' } })]);
      instantsearch({ indexName: 'films', searchClient: createSearchClient({ films, books }, { operator: 'or' }) });`,
  });
  const options = ['--strict', '--noEmit', '--module', 'preserve', '--skipLibCheck'];
  expect(await execute(project, process.execPath, TSC, ...options, 'typed.ts')).toBe('');
});
