import { expect, onTestFinished, test } from 'vitest';
import { combine, openIndex, publish } from '../../src/node.js';
import { serve } from '../support/serve.ts';
import { idsFor, indexOf } from '../support/small-index.ts';
import { temporaryFolder } from '../support/temporary.ts';

const schema = { name: { type: 'text', keyword: true }, shelf: 'keyword', price: 'number' };
const named = (names) => names.map((name) => ({ id: name, name }));
const IN_GERMAN = ['Äpfel', 'apple', 'Apple', 'Öl', 'part 02', 'part 2', 'part 10', 'Pear', 'Zange'];
const SHUFFLED = [8, 2, 6, 0, 4, 7, 1, 5, 3].map((i) => IN_GERMAN[i]);

async function byPages(index, options) {
  const ids = [];
  for (let after; ; ) {
    const { hits, cursor } = await index.search('', { ...options, limit: 2, after });
    ids.push(...hits.map(({ id }) => id));
    if (!cursor) return ids;
    after = cursor;
  }
}

test.each([[{ schema }], [{}]])("strings are in the language's order, with options %j", async (options) => {
  const index = await indexOf(named(SHUFFLED), options);
  expect(await idsFor(index, '', { sort: { field: 'name', locale: 'de' } })).toEqual(IN_GERMAN);
  expect(await idsFor(index, '', { sort: { field: 'id', locale: 'de' } })).toEqual(IN_GERMAN);
  expect((await idsFor(index, '', { sort: { field: 'name', locale: 'sv' } })).slice(-3)).toEqual([
    'Zange',
    'Äpfel',
    'Öl',
  ]);
  expect(await idsFor(index, '', { sort: 'name' })).toEqual([...SHUFFLED].sort());
});

test('cursors keep the order over segments, combined indexes and a published one', async () => {
  const folder = temporaryFolder();
  const local = await openIndex(`${folder}/index`, { schema, mergePolicy: false });
  for (const names of [SHUFFLED.slice(0, 3), SHUFFLED.slice(3, 6)]) await local.add(named(names));
  await local.close();
  await publish(`${folder}/index`, `${folder}/site`);
  const site = await serve({ folder: `${folder}/site` });
  const published = await openIndex(site.url);
  onTestFinished(() => published.close().then(site.close));
  const both = combine([published, await indexOf([...named(SHUFFLED.slice(6)), { id: 'nameless' }], { schema })]);

  for (const collapse of [false, 'name']) {
    const inOrder = (order) => byPages(both, { sort: { field: 'name', order, locale: 'de' }, collapse });
    expect(await inOrder('asc')).toEqual([...IN_GERMAN, 'nameless']);
    expect(await inOrder('desc')).toEqual([...IN_GERMAN.toReversed(), 'nameless']);
  }
});

test("of several values, the language's least or greatest counts; numbers are unaffected", async () => {
  const documents = [
    { shelf: ['Zebra', 'apple'], price: 10 },
    { shelf: ['Berry', 'melon'], price: 9.5 },
  ];
  const index = await indexOf(documents, { schema });
  expect(await idsFor(index, '', { sort: { field: 'shelf', locale: 'en' } })).toEqual([1, 2]);
  expect(await idsFor(index, '', { sort: { field: 'shelf', order: 'desc', locale: 'en' } })).toEqual([1, 2]);
  expect(await idsFor(index, '', { sort: { field: 'price', locale: 'en' } })).toEqual([2, 1]);
});

test('what is no locale is refused, as is a cursor of another order', async () => {
  const index = await indexOf(named(SHUFFLED), { schema });
  for (const locale of ['', 'de_DE', 7, null]) {
    await expect(index.search('', { sort: { field: 'name', locale } })).rejects.toThrow('is a language tag');
  }
  const { cursor } = await index.search('', { sort: 'name', limit: 1 });
  await expect(index.search('', { sort: { field: 'name', locale: 'de' }, after: cursor })).rejects.toThrow('same sort');
});
