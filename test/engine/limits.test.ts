import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.ts';
import { openIndex } from '../../src/node.ts';

const words = (count: number) => Array.from({ length: count }, (_, i) => `w${i}`).join(' ');
const nested = (levels: number) => (levels === 1 ? { leaf: 1 } : { inner: nested(levels - 1) });
const filler = (bytes: number) => 'x'.repeat(bytes - JSON.stringify({ id: 1, filler: '' }).length);
const SCHEMA = { body: 'text', tag: 'keyword' } as const;

/** For each limit, something of a given size to do with an index. */
const ATTEMPTS = {
  documentBytes: (index, size) => index.add({ id: 1, filler: filler(size) }),
  documentDepth: (index, size) => index.add({ id: 1, ...nested(size) }),
  fields: (index, size) =>
    index.add({ id: 1, ...Object.fromEntries(Array.from({ length: size }, (_, i) => [`f${i}`, i])) }),
  keywordLength: (index, size) => index.add({ id: 1, tag: 'k'.repeat(size) }),
  queryLength: (index, size) => index.search('mill'.padEnd(size)),
  queryClauses: (index, size) => index.search(words(size)),
  automatonStates: (index, size) => index.search({ type: 'regexp', field: 'body', pattern: `a{${size - 1}}` }),
  queryDepth: (index, size) => index.search(`${'(a '.repeat(size)}mill${')'.repeat(size)}`),
};

describe.each(Object.entries(ATTEMPTS))('%s', (limit, attempt) => {
  const open = (limits = {}) => openIndex(':memory:', { schema: limit === 'fields' ? undefined : SCHEMA, limits });
  const most = DEFAULT_LIMITS[limit];

  test('takes input at the limit, and refuses one more by name', async () => {
    const index = await open();
    await expect(attempt(index, most + 1)).rejects.toMatchObject({ name: 'LimitError', limit });
    expect((await index.stats()).documents).toBe(0);
    await attempt(index, most);
    await index.close();
  });

  test('can be changed', async () => {
    // A document of 64 MB takes seconds to add.
    const other = limit === 'documentBytes' ? 1000 : most + 1;
    const index = await open({ [limit]: other });
    await attempt(index, other);
    await expect(attempt(index, other + 1)).rejects.toMatchObject({ name: 'LimitError', limit });
    await index.close();
  });
});

test('a word at the limit is found, and a longer one is skipped without harm to its neighbours', async () => {
  const index = await openIndex(':memory:');
  const [longest, tooLong] = ['a'.repeat(255), 'b'.repeat(256)];
  await index.add({ id: 1, body: `${longest} ${tooLong} mill` });
  const totals = await Promise.all([longest, tooLong, 'mill'].map(async (word) => (await index.search(word)).total));
  expect(totals).toEqual([1, 0, 1]);
  expect((await index.get(1)).body).toContain(tooLong);
});
