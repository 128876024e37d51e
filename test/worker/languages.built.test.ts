import { expect, test } from 'vitest';
import { run, useBrowser } from './site.ts';

const browser = useBrowser();

/** Runs in a page. */
async function searchAndSort(quern, { cases, names }) {
  const schema = Object.fromEntries(cases.map(([analyzer]) => [analyzer, { type: 'text', analyzer }]));
  const index = await quern.openIndex(':memory:', { schema: { ...schema, name: 'keyword' } });
  await index.add([
    ...cases.map(([analyzer, text]) => ({ id: analyzer, [analyzer]: text })),
    ...names.map((name) => ({ id: name, name })),
  ]);
  const ids = async (query, options) => (await index.search(query, options)).hits.map(({ id }) => id);
  return {
    found: await Promise.all(cases.map(([, , query]) => ids(query, { prefix: true }))),
    sorted: await ids('', { sort: { field: 'name', locale: 'de' }, limit: names.length }),
  };
}

test("a worker has each language's leeway, and its order", async () => {
  const cases = [
    ['chinese', '電腦維修', '电脑'],
    ['korean', '도서관 안내', '도석'],
    ['german', 'Krankenversicherung', 'versicherung'],
    ['hebrew', 'המחשבים', 'מחשב'],
  ];
  expect(await run(await browser.newPage(), searchAndSort, { cases, names: ['Zange', 'Äpfel', 'birne'] })).toEqual({
    found: cases.map(([analyzer]) => [analyzer]),
    sorted: ['Äpfel', 'birne', 'Zange'],
  });
});
