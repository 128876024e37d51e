import { describe, expect, test } from 'vitest';
import { openIndex, q } from '../../src/node.js';
import { idsOf, indexOf } from './indexes.js';

const documentsOf = (values) => values.map((v, i) => ({ id: i + 1, v, note: 'to be kept' }));

/** With no schema, where the first value made `v` a text field. */
async function inferredText(values) {
  const index = await openIndex(':memory:');
  await index.add({ id: 0, v: 'not known' });
  await index.add(documentsOf(values));
  return index;
}

const wholeText = (values) => indexOf({ v: { type: 'text', keyword: true } }, documentsOf(values));

async function deletedBy(index, query, options?) {
  const before = await idsOf(index, '*:*');
  await index.deleteByQuery(query, options);
  const after = await idsOf(index, '*:*');
  return before.filter((id) => !after.includes(id));
}

const DATES = ['2019-12-31T23:00:00Z', '2020-01-01T10:00:00Z', '2022-01-15T08:00:00.000Z', '2024-03-01'];
const RATINGS = ['4.5', '5', '10', '-7', 'n/a'];

describe.each([
  ['no schema', inferredText],
  ['keyword: true', wholeText],
])('a range on a text field with %s compares whole values', (_, indexWith) => {
  test.each([
    [DATES, 'v:[* TO 2020-01-01]', [1, 2]],
    [DATES, 'v:{2020-01-01 TO *]', [3, 4]],
    [DATES, 'v:[2020 TO 2022]', [2, 3]],
    [DATES, 'v:<"2020-01-01T11:00+02:00"', [1]],
    [DATES, 'v:[1/1/2022 TO 12/31/2022]', [3]],
    [DATES, 'v:[202201 TO *]', [3, 4]],
    [DATES, q.range('v', { lt: new Date('2020-01-01') }), [1]],
    [RATINGS, 'v:[5 TO *]', [2, 3]],
    [RATINGS, 'v:<5', [1, 4]],
    [RATINGS, q.range('v', { gte: 4.6, lt: 11 }), [2, 3]],
  ])('%#: %j, %j', async (values, query, expected) => {
    const index = await indexWith(values);
    expect(await idsOf(index, query)).toEqual(expected);
    expect(await idsOf(index, '', { filter: query })).toEqual(expected);
    expect(await deletedBy(index, query)).toEqual(expected);
  });

  test('in a filter, under Lucene syntax, and in a time zone', async () => {
    expect(await deletedBy(await indexWith(RATINGS), '', { filter: { v: { lt: 5 } } })).toEqual([1, 4]);
    expect(await deletedBy(await indexWith(RATINGS), 'v:[5 TO *]', { syntax: 'lucene' })).toEqual([2, 3]);
    expect(await deletedBy(await indexWith(DATES), 'v:[2020 TO 2020]', { timeZone: '+02:00' })).toEqual([1, 2]);
  });

  test.each(['v:[2020-01-01 TO now]', 'v:[* TO 2020-02-30]', 'v:<1,000', q.range('v', { lt: '2020-13-01' })])(
    'or refuses %j',
    async (query) => {
      await expect((await indexWith(DATES)).deleteByQuery(query)).rejects.toThrow(/all numbers, all dates/);
    },
  );
});

test('a field that has only words refuses numbers and dates as bounds, and takes words', async () => {
  const index = await indexOf({ v: 'text' }, documentsOf([...DATES, '4.5', 'oak mill', 'b52']));
  for (const query of ['v:[* TO 2020-01-01]', 'v:>=5', '[5 TO *]', q.range('v', { gte: 5 })]) {
    await expect(index.deleteByQuery(query)).rejects.toThrow(/keyword: true/);
    await expect(index.search(query, { syntax: 'lucene' })).rejects.toThrow(/keyword: true/);
  }
  expect((await index.search('v:[5 TO *]')).reinterpreted).toMatchObject([{ kind: 'unsuitable' }]);
  expect(await deletedBy(index, 'v:[m TO n] v:[b1 TO b9]')).toEqual([6, 7]);
});

test('keywords are in the order of their text, and a deletion refuses where that of their values differs', async () => {
  const index = await indexOf({ v: 'keyword' }, documentsOf(['02', '05', '10', '9']));
  expect(await idsOf(index, 'v:[10 TO *]')).toEqual([3, 4]);
  await expect(index.deleteByQuery('v:[10 TO *]')).rejects.toThrow(/Nothing was deleted/);
  await expect(index.deleteByQuery('', { filter: { v: { gte: 10 } } })).rejects.toThrow(/Nothing was deleted/);
  await index.delete(4);
  expect(await deletedBy(index, 'v:[05 TO *]')).toEqual([2, 3]);
});

test('ids that are numbers are compared as numbers', async () => {
  const index = await indexOf({ v: 'text' }, documentsOf(Array(12).fill('a')));
  expect(await deletedBy(index, 'id:[* TO 2]')).toEqual([1, 2]);
  expect(await deletedBy(index, 'id:>10')).toEqual([11, 12]);
  await index.add({ id: '1' });
  await expect(index.deleteByQuery(q.range('id', { gte: 9 }))).rejects.toThrow(/Nothing was deleted/);
});

test.each(['v:[2020 - 2021]', 'v:[* TO2020]', 'when:[1 TO 5]', 'when:>5 kept', 'when:"to be"', 'when:(kept)'])(
  'a deletion does not look for the words of %s',
  async (query) => {
    await expect((await inferredText(DATES)).deleteByQuery(query)).rejects.toThrow(/Nothing was deleted/);
  },
);

describe('digits on a date field', () => {
  const dated = () =>
    indexOf({ v: 'date' }, documentsOf(['1999-06-01', '2006-01-02T03:04:05.006Z', '2006-01-31T23:00Z', '2007']));

  test.each([
    ['200601', [2, 3]],
    ['20060102', [2]],
    ['2006010203', [2]],
    ['200601020304', [2]],
    ['20060102030405', [2]],
    ['20060102030405006', [2]],
    [`${Date.parse('2006-01-02T03:04:05.006Z')}`, [2]],
  ])('%s is a date', async (digits, within) => {
    const index = await dated();
    expect(await idsOf(index, `v:${digits}`, { syntax: 'lucene' })).toEqual(within);
    expect(await idsOf(index, q.range('v', { gte: digits, lte: digits }))).toEqual(within);
    expect(await deletedBy(index, `v:[${digits} TO *]`)).toEqual([2, 3, 4]);
  });

  test.each(['060101', '200613', '2006011', '1136073600', '1701011200', '200613011200', '1136073600000000'])(
    '%s is not clear',
    async (digits) => {
      const index = await dated();
      await expect(index.deleteByQuery(`v:[${digits} TO *]`)).rejects.toThrow(/2006-01-31/);
      await expect(index.deleteByQuery('', { filter: { v: { gte: digits } } })).rejects.toThrow(/2006-01-31/);
    },
  );

  test('milliseconds that are no compact date stay milliseconds', async () => {
    expect(await idsOf(await dated(), `v:[0 TO ${Date.parse('2000-01-01')}]`)).toEqual([1]);
  });
});
