import { expect, test } from 'vitest';
import { ValueSearch } from '../../src/search/collect/value-search.js';
import { indexOf } from '../support/small-index.js';

const schema = { brand: 'keyword', price: 'number', weight: 'number' };

test("a number field's facet has the least and greatest value of the live matches", async () => {
  const index = await indexOf([{ brand: 'a', price: [5, 40] }, { brand: 'b', price: -1.5 }, { price: 900 }], {
    schema,
  });
  await index.add([{ id: 4, brand: 'a', price: 70 }]);
  await index.delete(3);
  const stats = async (options) => (await index.search('', options)).facetStats;

  expect(await stats({ facets: ['price', 'brand', 'weight'] })).toEqual({ price: { min: -1.5, max: 70 } });
  expect(await stats({ facets: { cost: { field: 'price', limit: 0 } }, filter: { brand: 'a' } })).toEqual({
    cost: { min: 5, max: 70 },
  });
  expect(await stats({ facets: { price: { multiSelect: true, ranges: [] } }, filter: { price: 70 } })).toEqual({
    price: { min: -1.5, max: 70 },
  });
  expect(await stats({ facets: ['price'], filter: { brand: 'none' } })).toBeUndefined();
});

test('a facet is searched by the starts of its words, before its limit applies', async () => {
  const brands = [
    'Acme',
    'Acme',
    'Acme',
    'Bang & Olufsen',
    'Škoda Auto',
    'Škoda Auto',
    "O'Neill",
    '東京電機',
    'Autobahn',
  ];
  const index = await indexOf(
    brands.map((brand) => ({ brand })),
    { schema },
  );
  const found = async (search, limit = 10) =>
    (await index.search('', { facets: { brand: { search, limit } } })).facets.brand.map(({ value }) => value);

  expect(await found('AUT')).toEqual(['Škoda Auto', 'Autobahn']);
  expect(await found('aut', 1)).toEqual(['Škoda Auto']);
  expect(await found('olu ba')).toEqual(['Bang & Olufsen']);
  expect(await found('sko')).toEqual(['Škoda Auto']);
  expect(await found('one')).toEqual(["O'Neill"]);
  expect(await found('電機')).toEqual(['東京電機']);
  expect(await found('cme')).toEqual([]);
  expect(await found('')).toHaveLength(6);
  await expect(found(5)).rejects.toThrow('must be text');
});

test('what was typed is found in the value as it is written', () => {
  expect(new ValueSearch('strass e').rangesIn('Straße E\u0301cole')).toEqual([
    [0, 5],
    [7, 9],
  ]);
});
