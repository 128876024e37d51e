import { expect, test } from 'vitest';
import { idsFor, indexOf } from '../support/small-index.js';

const schema = { body: 'text', tag: 'keyword', price: 'number' };
const docs = ['mill', 'old mill', 'the old mill', 'sieve', 'sack', 'a very old mill'].map((body, i) => ({
  body,
  tag: i % 2 ? 'even' : 'odd',
  price: 10 - i,
}));

test('pinned documents come first, in order and once, whether they match or not', async () => {
  const index = await indexOf(docs, { schema });
  const { hits, total, facets } = await index.search('mill', {
    pinned: [4, 99, 3, 4],
    facets: ['tag'],
    highlight: true,
  });
  expect(hits.map(({ id, score }) => [id, score > 0])).toEqual([
    [4, false],
    [3, true],
    [1, true],
    [2, true],
    [6, true],
  ]);
  expect([total, facets.tag]).toEqual([
    5,
    [
      { value: 'even', count: 3 },
      { value: 'odd', count: 2 },
    ],
  ]);
  expect((await index.search('mill', { pinned: [4, 3] })).total).toBe(5);
  expect(await idsFor(index, 'mill', { pinned: [1], sort: 'price' })).toEqual([1, 6, 3, 2]);
  expect(await idsFor(index, 'absent', { pinned: [5] })).toEqual([5]);
});

test('they must pass the filter, and be live', async () => {
  const index = await indexOf(docs, { schema });
  await index.delete(6);
  expect(await idsFor(index, 'mill', { pinned: [5, 6, 4], filter: { tag: 'even' } })).toEqual([4, 2]);
});

test.for([undefined, 'price'])('pages follow on through them, sorted by %s', async (sort) => {
  const index = await indexOf(docs, { schema });
  const options = { pinned: [5, 2, 4], sort };
  const expected = await idsFor(index, 'mill', options);
  for (const limit of [1, 2, 3, 4]) {
    const [byCursor, byOffset] = [[], []];
    for (let offset = 0, after; offset === 0 || after; offset += limit) {
      const page = await index.search('mill', { ...options, limit, after });
      byCursor.push(...page.hits.map(({ id }) => id));
      byOffset.push(...(await idsFor(index, 'mill', { ...options, limit, offset })));
      after = page.cursor;
    }
    expect([byCursor, byOffset]).toEqual([expected, expected]);
  }
});

test('pinned is refused in a delete, and if it is not a list of ids', async () => {
  const index = await indexOf(docs, { schema });
  await expect(index.deleteByQuery('mill', { pinned: [4] })).rejects.toThrow(/Nothing was deleted/);
  await expect(index.search('mill', { pinned: 4 })).rejects.toThrow(/pinned must be an array of ids/);
});
