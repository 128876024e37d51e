import { expect, test } from 'vitest';
import { ArgumentError, openIndex, QueryError } from '../../src/node.js';
import { idsFor, indexOf } from '../support/small-index.js';

const schema = { body: 'text', owner: 'keyword', year: 'number' };
const docs = [
  { body: 'red fox', owner: 'ann', year: 1990 },
  { body: 'a fox for ann', owner: 'bo', year: 2000 },
];

test.for([
  [{ filters: { owner: 'ann' } }, /A search has no option "filters". It has: limit, .*filter,/],
  [{ prefix: 'false' }, /prefix must be true or false, not "false"/],
  [{ typos: 0 }, /typos must be true or false/],
  [{ fuzzy: true }, /fuzzy must be an object/],
  [{ fuzzy: { maxEdit: 1 } }, /fuzzy has no option "maxEdit"/],
  [{ highlight: { preTag: '<b>' } }, /highlight has no option "preTag"/],
  [{ sort: [{ field: 'year', direction: 'desc' }] }, /sort has no option "direction"/],
  [{ collapse: { field: 'owner', size: 2 } }, /collapse has no option "size"/],
  [{ facets: { owner: { size: 1 } } }, /A facet has no option "size"/],
  [{ facets: { year: { ranges: [{ from: 1, to: 2 }] } } }, /range has no option "from"/],
  [{ synonyms: new Map([['fox', 'hen']]) }, /not a Map/],
])('a search refuses %j', async ([options, message]) => {
  const index = await indexOf(docs, { schema });
  await expect(index.search('fox', options)).rejects.toThrow(ArgumentError);
  await expect(index.search('fox', options)).rejects.toThrow(message);
});

test('an option that is undefined is not given, whatever its name', async () => {
  const index = await indexOf(docs, { schema });
  expect(await idsFor(index, 'red', { page: undefined, typos: undefined })).toEqual([1]);
});

test('the other methods refuse options that they do not have', async () => {
  const index = await indexOf(docs, { schema });
  await expect(index.suggest('f', { size: 1 })).rejects.toThrow(/suggest has no option "size"/);
  await expect(index.add({ id: 3 }, { skipUnchaged: true })).rejects.toThrow(/add has no option "skipUnchaged"/);
  await expect(index.merge({ segments: 1 })).rejects.toThrow(/merge has no option "segments"/);
  await expect(index.check({ repair: 'no' })).rejects.toThrow(/repair must be true or false/);
  expect((await index.stats()).documents).toBe(2);
});

test.for([
  [schema, /openIndex has no option "body". It has: schema,/],
  [{ mergePolicy: { factor: 2 } }, /mergePolicy has no option "factor"/],
  [{ synonyms: 'fox' }, /synonyms must be an object/],
  [{ searchDefaults: { limt: 1 } }, /searchDefaults has no option "limt"/],
  [{ searchDefaults: { limit: '5' } }, /limit must be a whole number/],
  [{ searchDefaults: { operator: 'AND' } }, /operator must be "or" or "and"/],
])('openIndex refuses %j', async ([options, message]) => {
  await expect(openIndex(':memory:', options)).rejects.toThrow(message);
});

test.for([
  ['fox', { filters: { owner: 'ann' } }, /deleteByQuery has no option "filters"/],
  ['fox', { limit: 1 }, /whatever limit says/],
  ['fox', { filter: { owner: undefined } }, /filter on "owner" has no value/],
  ['', { filter: { year: { lt: undefined } } }, /filter on "year" has no value/],
  ['', { filter: {} }, /both empty/],
  ['', { filter: [' '] }, /both empty/],
])('deleteByQuery(%j, %j) does not delete more than was meant', async ([query, options, message]) => {
  const index = await indexOf(docs, { schema });
  await expect(index.deleteByQuery(query, options)).rejects.toThrow(message);
  await index.deleteByQuery('', { filter: { owner: 'bo', year: { gte: 1, lt: undefined } } });
  expect(await idsFor(index, 'fox')).toEqual([1]);
});

test('a filter that its field cannot answer is not read as words', async () => {
  const index = await indexOf(docs, { schema });
  await expect(index.search('fox', { filter: 'ownr:ann' })).rejects.toThrow(/no field "ownr"/);
  await expect(index.search('fox', { filter: 'year:red' })).rejects.toThrow(QueryError);
  // With no schema, the field may be yet to come.
  expect(await idsFor(await indexOf(docs), 'fox', { filter: 'tag:ann' })).toEqual([]);
});
