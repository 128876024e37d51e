import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { LimitError, QuerySyntaxError } from '../../src/base/errors.js';
import { escapeQuery } from '../../src/query/escape.js';
import { queryText } from './arbitrary-query-text.js';
import { idsOf, indexOf } from './indexes.js';
import { DEFINITION } from './parsing.js';

const SCHEMA = {
  ...DEFINITION,
  title: { type: 'text', analyzer: 'english' },
  code: { type: 'text', analyzer: 'ngram' },
};
const DOCS = [
  {
    id: 1,
    title: 'Installation of C++',
    body: 'A red fox. Run rm -rf build',
    year: -5,
    date: '2021-12-31T23:59:59.999Z',
  },
  { id: 2, title: 'Installed', body: 'See https://example.org/a?b=1 at 12:30', year: 1.5, date: '2022-01-01' },
  { id: 3, body: '我喜欢搜索引擎 (1+1):2', notes: 'fox, red', code: 'XK4471B', tag: 'New York', draft: true },
];
const index = await indexOf(SCHEMA, DOCS, 2);

afterAll(() => index.close());

describe.each(['lenient', 'lucene'])('under %s syntax', (syntax) => {
  test.each([
    ['installat*', [1]],
    ['title:installing', [1, 2]],
    ['date:[2020 TO 2021]', [1]],
    ['date:>2021', [2]],
    ['date:[12/31/2021 TO 1/1/2022]', [1, 2]],
    ['year:-5', [1]],
    ['year:{-5 TO 1e30]', [2]],
    ['draft:true', [3]],
    ['id:2', [2]],
    ['code:K447', [3]],
    ['body:"搜索引擎"', [3]],
    ['*:* -title:*', [3]],
    [`tag:${escapeQuery('New York')}`, [3]],
    [`body:${escapeQuery('(1+1):2')} AND draft:true`, [3]],
  ])('%s', async (text, ids) => expect(await idsOf(index, text, { syntax })).toEqual(ids));

  test.each([`${'('.repeat(500)}a`, 'a OR '.repeat(5000), '/(a|b)*a(a|b){40}/', `a*b${'?'.repeat(40)}c`])(
    'input past a limit is refused (%#)',
    (text) => expect(index.search(text, { syntax })).rejects.toThrow(LimitError),
  );
});

test.each([
  ['-installed', [3]],
  ['rm -rf', [1]],
  ['https://example.org/a?b', [2]],
  ['12:30', [2]],
  ['“red fox”', [1, 3]],
  ['animal:fox', [1, 3]],
  ['搜索引*', [3]],
])('lenient syntax finds %s', async (text, ids) => {
  expect(await idsOf(index, text, { fields: ['title', 'body', 'notes'] })).toEqual(ids);
});

test('the result says what was reinterpreted, where Lucene syntax throws', async () => {
  expect((await index.search('(fox')).reinterpreted).toMatchObject([{ kind: 'unbalanced', start: 0, end: 1 }]);
  await expect(index.search('(fox', { syntax: 'lucene' })).rejects.toThrow(QuerySyntaxError);
});

test('lenient syntax runs any text', async () => {
  const inferred = await indexOf(undefined, []);
  const options = fc.record({
    operator: fc.constantFrom('or', 'and'),
    fields: fc.constantFrom(undefined, undefined, ['tag'], ['year', 'date', 'draft'], { id: 1, notes: 2, year: 0 }),
    allowLeadingWildcard: fc.boolean(),
    prefix: fc.boolean(),
    highlight: fc.boolean(),
  });
  const runs = async (text, settings) => {
    const { hits } = await index.search(text, settings);
    expect(hits.filter(({ score }) => !(score >= 0))).toEqual([]);
    expect((await inferred.search(text, settings)).total).toBe(0);
  };
  await fc.assert(fc.asyncProperty(queryText, options, runs), { seed: 1, numRuns: 400 });
  await inferred.close();
});
