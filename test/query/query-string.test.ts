import { expect, test } from 'vitest';
import { q } from '../../src/node.js';
import { idsFor, indexOf } from '../support/small-index.js';

const DOCUMENTS = [
  { title: 'Hand mill', body: 'Grinds wheat', year: 1998, sold: 1 },
  { title: 'Electric mill', body: 'Grinds rye', year: 2005, sold: 90 },
  { title: 'Sieve', body: 'Run java -jar mill', year: 2010, sold: 5 },
];
const newIndex = () => indexOf(DOCUMENTS, { schema: { title: 'text', body: 'text', year: 'number', sold: 'number' } });
const index = await newIndex();

test.each(['mill', '"hand mill" OR year:[2005 TO *]', 'mill -rye', 'java -jar', 'colour:rye (', 'electirc mi'])(
  '%s finds in a tree what it finds alone',
  async (text) => {
    const options = { prefix: true, highlight: true };
    expect(await index.search(q.queryString(text), options)).toEqual(await index.search(text, options));
  },
);

test('it nests in any query, and in a filter, with options of its own', async () => {
  expect(await idsFor(index, q.fieldValue(q.queryString('title:mill'), 'sold'))).toEqual([2, 1]);
  expect(await idsFor(index, q.and(q.queryString('mill'), q.not(q.queryString('year:[2000 TO *]'))))).toEqual([1]);
  expect(await idsFor(index, 'mill', { filter: q.or(q.queryString('year:1998'), q.matchNone()) })).toEqual([1]);
  expect(await idsFor(index, q.queryString('mill', { fields: ['body'] }), { fields: ['title'] })).toEqual([3]);
  await expect(index.search(q.queryString('(', { syntax: 'lucene' }))).rejects.toMatchObject({ code: 'QUERY_SYNTAX' });
  await expect(index.search('', { filter: q.queryString('colour:red') })).rejects.toThrow('colour');
});

test('a deletion refuses nested text that needs a guess', async () => {
  const own = await newIndex();
  for (const text of ['colour:rye', 'java -jar']) {
    await expect(own.deleteByQuery(q.or(q.queryString(text)))).rejects.toThrow('Nothing was deleted');
  }
  await own.deleteByQuery(q.or(q.queryString('electirc'), q.queryString('year:1998')));
  expect(await idsFor(own, '*:*')).toEqual([2, 3]);
});

test('the texts of a tree share the limit on length', async () => {
  const long = q.queryString('a'.repeat(40_000));
  await expect(index.search(q.or(long, long))).rejects.toMatchObject({ limit: 'queryLength' });
});
