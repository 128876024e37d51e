import { expect, test } from 'vitest';
import { openIndex } from '../../src/node.js';
import { idsFor, indexOf } from '../support/small-index.js';

const schema = { body: 'text', type: 'keyword', year: 'number', day: 'date', 'by.name': 'text' };
const docs = [
  { body: 'red fox', type: 'range', year: 1990, day: '2020-12-31T23:59:59Z', by: { name: 'Ann', age: 3 } },
  { body: 'red hen', type: 'book', year: 2000, day: '2021-01-01', by: [{ name: 'Bo', age: 4 }] },
  { body: 'old hen' },
];

test.for([
  [{ type: 'range' }, [1]],
  [{ year: [1990, 2000], type: undefined }, [1, 2]],
  [{ year: { gt: 1990 } }, [2]],
  [{ year: null }, [3]],
  [{ year: [] }, []],
  [{ day: '2020' }, [1]],
  [{ body: 'HEN red' }, [2]],
  [{ id: [1, '2'] }, [1]],
  ['year:>=2000', [2]],
  [['hen', { type: 'exists', field: 'year' }], [2]],
])('blank text with the filter %j', async ([filter, expected]) => {
  const index = await indexOf(docs, { schema });
  expect(await idsFor(index, '', { filter })).toEqual(expected);
  expect(await idsFor(index, '', { filter })).toEqual(expected);
});

test('a filter does not change scores, and one that was kept follows later changes', async () => {
  const index = await indexOf(docs, { schema });
  const filter = { year: { gte: 2000 } };
  expect((await index.search('red', { filter })).hits).toEqual((await index.search('red')).hits.slice(1));
  await index.add([{ ...docs[0], id: 1, year: 2001 }]);
  await index.delete(2);
  expect(await idsFor(index, 'red', { filter })).toEqual([1]);
});

test('select gives the properties asked for, nested ones too', async () => {
  const index = await indexOf(docs, { schema });
  const docsFor = async (select) => (await index.search('red', { select })).hits.map(({ doc }) => doc);
  expect(await docsFor([])).toEqual([{ id: 1 }, { id: 2 }]);
  expect(await docsFor(['year', 'by.age'])).toEqual([
    { id: 1, year: 1990, by: { age: 3 } },
    { id: 2, year: 2000, by: [{ age: 4 }] },
  ]);
});

test('the total is exact up to 1,000, and always when asked', async () => {
  const index = await indexOf(Array.from({ length: 3000 }, (_, i) => (i < 1000 ? 'a b c' : 'b c')));
  const totalOf = async (query, options) => {
    const { total, totalIsExact } = await index.search(query, options);
    return totalIsExact ? total : total > 1000 && 'more';
  };
  expect([await totalOf('"a b"'), await totalOf('"b c"'), await totalOf('"b c"', { count: 'exact' })]).toEqual([
    1000,
    'more',
    3000,
  ]);
  expect(await index.search('c', { limit: 0, count: 'exact' })).toEqual({ hits: [], total: 3000, totalIsExact: true });
});

test('a cursor keeps its place through adds, deletes and merges', async () => {
  const index = await indexOf(Array.from({ length: 40 }, (_, i) => `oak ${'leaf '.repeat(i % 4)}`));
  const expected = await idsFor(index, 'oak');
  const seen = [];
  for (let after: string, page = 0; page === 0 || after; page++) {
    const result = await index.search('oak', { limit: 6, after });
    seen.push(...result.hits.map(({ id }) => id));
    after = result.cursor;
    await index.add({ id: `new ${page}`, body: 'elm elm elm elm elm elm' });
    await index.delete(seen[page]);
    if (page % 2) await index.merge();
  }
  expect(seen).toEqual(expected);
});

test.for([
  [{ limit: -1 }, /limit must be a whole number/],
  [{ offset: '2' }, /offset must be/],
  [{ count: true }, /count must be "exact"/],
  [{ sort: 'nothing' }, /no field "nothing"/],
  [{ sort: 'body' }, /keyword: true/],
  [{ facets: ['body'] }, /keyword: true/],
  [{ facets: { year: { interval: 'month' } } }, /number for its interval/],
  [{ filter: { yaer: 1 } }, /no field "yaer"/],
  [{ filter: { year: 'soon' } }, /is a number, which "soon" is not/],
  [{ filter: { year: { from: 1 } } }, /must be a value/],
  [{ fields: ['nothing'] }, /nothing/],
  [{ select: 'body' }, /select must be an array/],
  [{ after: 'page 2' }, /after must be the cursor/],
  [{ collapse: 5 }, /collapse must be/],
  [null, /must be an object/],
])('refuses the options %j', async ([options, message]) => {
  await expect((await indexOf(docs, { schema })).search('red', options)).rejects.toThrow(message);
});

test('an index with no documents and no schema answers anything', async () => {
  const index = await openIndex(':memory:');
  const result = await index.search('a:b c*', { sort: 'x', facets: ['y'], filter: { z: 1 }, highlight: true });
  expect(result).toMatchObject({ hits: [], total: 0, facets: { y: [] } });
});

test('an aborted signal rejects with its reason', async () => {
  const index = await indexOf(docs);
  await expect(index.search('red', { signal: AbortSignal.abort('before') })).rejects.toBe('before');
  const controller = new AbortController();
  const searching = index.search('red', { signal: controller.signal });
  controller.abort('during');
  await expect(searching).rejects.toBe('during');
});
