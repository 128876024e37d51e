// The options of an index that site search rests on.
import { expect, test } from 'vitest';
import { openIndex } from '../../src/node.js';
import { temporaryFolder } from '../support/temporary.js';

const schema = { body: 'text', kind: 'keyword' } as const;
const DOCUMENTS = [
  { id: 1, body: 'stone mill', kind: 'mill' },
  { id: 2, body: 'water mill', kind: 'mill' },
];

async function withIndex(location, options, work) {
  const index = await openIndex(location, options);
  return work(index).finally(() => index.close());
}

test('search defaults last until others are given, and an option replaces its own only', async () => {
  const folder = temporaryFolder();
  const total = (options = {}) => withIndex(folder, options, async (index) => (await index.search('mill')).total);
  await withIndex(folder, { searchDefaults: { collapse: 'kind', operator: 'and' } }, (index) => index.stats());
  await withIndex(folder, { schema }, async (index) => {
    await index.add(DOCUMENTS);
    await index.reindex({ ...schema, body: { type: 'text', analyzer: 'english' } });
    expect((await index.search('mill', { collapse: undefined })).total).toBe(1);
    expect((await index.search('mill', { collapse: false })).total).toBe(2);
    expect((await index.search('stone mill', { collapse: false })).total).toBe(1);
  });
  expect(await total({ schema, reindex: true })).toBe(1);
  expect([await total({ searchDefaults: {} }), await total()]).toEqual([2, 2]);
});

test('search defaults never widen a deletion', () =>
  withIndex(':memory:', { schema, searchDefaults: { prefix: true } }, async (index) => {
    await index.add(DOCUMENTS);
    await index.deleteByQuery('mil');
    expect((await index.search('mil', { typos: false })).total).toBe(2);
  }));

test('lengthPenalty says how much length dilutes a match', async () => {
  const ratio = (lengthPenalty) =>
    withIndex(':memory:', { schema: { body: { type: 'text', lengthPenalty } } }, async (index) => {
      await index.add([
        { id: 1, body: 'old mill' },
        { id: 2, body: `old mill ${'stone '.repeat(20)}` },
      ]);
      const [short, long] = (await index.search('mill')).hits;
      return short.score / long.score;
    });
  const [none, half, full] = await Promise.all([0, 0.5, 1].map(ratio));
  expect([none, half > 1, full > half]).toEqual([1, true, true]);
});

test('boostBy multiplies scores by a field, and false switches a default off', () =>
  withIndex(
    ':memory:',
    { schema: { body: 'text', rank: 'number' }, searchDefaults: { boostBy: 'rank' } },
    async (index) => {
      await index.add([0.5, undefined, 3].map((rank, id) => ({ id, body: 'mill', rank })));
      const scores = async (options?) => (await index.search('mill', options)).hits.map(({ id, score }) => [id, score]);
      const [[, plain]] = await scores({ boostBy: false });
      expect(await scores()).toEqual([
        [2, expect.closeTo(3 * plain)],
        [1, expect.closeTo(plain)],
        [0, expect.closeTo(plain / 2)],
      ]);
      await expect(scores({ boostBy: 'body' })).rejects.toThrow(/needs a number field/);
    },
  ));

test('a variant that is added later takes over the documents of its language', async () => {
  const folder = temporaryFolder();
  const documents = [
    { id: 1, body: 'Häuser', lang: 'de' },
    { id: 2, body: 'Häuser', lang: 'en' },
  ];
  await withIndex(folder, { schema }, (index) => index.add(documents));
  const german = { type: 'text', analyzer: 'german', variant: { of: 'body', lang: ['de'] } };
  await withIndex(folder, { schema: { ...schema, german } }, async (index) => {
    const ids = async (text) => (await index.search(text, { typos: false })).hits.map(({ id }) => id);
    expect([await ids('haus'), await ids('body:häuser')]).toEqual([[1], [2]]);
  });
});

test.each([
  [{ searchDefaults: 'kind' }, /searchDefaults/],
  [{ searchDefaults: { boostBy: 2 } }, /boostBy must be/],
  [{ schema: { a: { type: 'keyword', separator: '' } } }, /separator must be/],
  [{ searchDefaults: { offset: 10 } }, /cannot have offset/],
  [{ schema: { a: { type: 'text', lengthPenalty: 2 } } }, /lengthPenalty must be from 0 to 1/],
  [{ schema: { a: { type: 'text', variant: { of: 'b', lang: 'de' } } } }, /variant must be/],
  [{ schema: { a: { type: 'text', variant: { of: 'b', lang: ['de'] } } } }, /variant of "b"/],
])('%j is refused', (options, message) => expect(openIndex(':memory:', options as never)).rejects.toThrow(message));
