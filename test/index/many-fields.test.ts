import { expect, test } from 'vitest';
import { openIndex } from '../../src/node.js';
import { valuesAt } from '../../src/schema/stored-document.js';
import { idsFor } from '../support/small-index.js';

const sparse = (fields) =>
  Array.from({ length: 10 * fields }, (_, id) => ({ id, [`f${id % fields}`]: 'rye', [`g${id % fields}`]: id }));

test('sparse fields take bytes in proportion to the input', async () => {
  const sizes = [];
  for (const fields of [110, 550]) {
    const index = await openIndex(':memory:');
    await index.add(sparse(fields));
    sizes.push((await index.stats()).bytes);
    await index.close();
  }
  expect(sizes[1] / sizes[0]).toBeLessThan(6);
});

test.for([undefined, '-rank'])(
  'a sparse field answers as it should through deletes and a merge, sorted by %s',
  async (sort) => {
    const schema = { note: 'text', tags: 'keyword', size: 'number', rank: 'number' };
    const rare = (id) => ({ note: ['rye', 'oat '.repeat(id % 7 || 1)], tags: [`t${id % 3}`, 'all'], size: [id, -id] });
    const docs = Array.from({ length: 4000 }, (_, id) => ({
      id,
      rank: (id * 7919) % 4001,
      ...(id % 250 === 3 && rare(id)),
    }));
    const index = await openIndex(':memory:', { schema, mergePolicy: { sort } });
    await index.add(docs.slice(0, 2500));
    await index.add(docs.slice(2500));
    await index.delete([3, 4, 2503]);
    const holders = docs.filter(({ id, note }) => note && id !== 3 && id !== 2503).map(({ id }) => id);
    const options = { limit: 100, sort: '-size' };
    for (const merges of [false, true]) {
      if (merges) await index.merge();
      expect((await index.check()).problems).toEqual([]);
      for (const query of ['rye', 'note:*', 'size:*', 'tags:all']) {
        expect(await idsFor(index, query, options), query).toEqual(holders.toReversed());
      }
      const { facets } = await index.search('', { facets: ['tags'] });
      expect(facets.tags[0]).toEqual({ value: 'all', count: holders.length });
      expect(await idsFor(index, '', { sort: 'size', limit: 2 })).toEqual(holders.toReversed().slice(0, 2));
    }
    await index.close();
  },
);

test("a highlight finds a field's values without going through the document's other properties", () => {
  let listings = 0;
  const ownKeys = (target) => ++listings && Reflect.ownKeys(target);
  const document = new Proxy({ a: { b: [1, 2] }, c: 3 }, { ownKeys });
  expect([valuesAt(document, 'a.b'), valuesAt(document, 'c'), listings]).toEqual([[1, 2], [3], 0]);
  expect(valuesAt({ 'a.b': 1, a: { b: 2 } }, 'a.b')).toEqual([1, 2]);
});
