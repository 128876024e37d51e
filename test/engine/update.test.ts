import { expect, test } from 'vitest';
import { openIndex } from '../../src/node.js';
import { Random } from '../support/random.js';
import { idsFor, indexOf } from '../support/small-index.js';
import { temporaryFolder } from '../support/temporary.js';

test('it sets and removes properties, keeps the rest, and tells whether the document existed', async () => {
  const index = await indexOf([{ title: 'Mill', at: new Date(5), tag: 'old', by: { name: 'Ann', age: 3 } }]);
  expect(await index.update(1, { title: 'Sieve', tag: undefined, by: { name: 'Bo' }, stars: 4 })).toBe(true);
  expect(await index.get(1)).toEqual({ id: 1, title: 'Sieve', at: new Date(5), by: { name: 'Bo' }, stars: 4 });
  expect([await idsFor(index, 'mill ann old'), await idsFor(index, 'sieve AND stars:4')]).toEqual([[], [1]]);

  const { generation } = await index.stats();
  expect([await index.update('1', { title: 'x' }), await index.update(1, { id: 1, stars: 4 })]).toEqual([false, true]);
  expect(await index.stats()).toMatchObject({ generation, documents: 1 });
});

test('a refused update changes nothing, and fails none that share its commit; in a transaction it fails all', async () => {
  const index = await indexOf([{ n: 1, by: { name: 'Ann' } }, { n: 2 }], { schema: { n: 'number' } });
  const calls = [
    [1, { n: 'x' }],
    [1, { id: 2 }],
    [1, { 'by.name': 'Bo' }],
    [1, null],
    [null, {}],
    [2, { n: 3 }],
  ];
  const outcomes = await Promise.all(
    calls.map((call) => index.update(...call).catch(({ name, field }) => field ?? name)),
  );
  expect(outcomes).toEqual(['n', 'id', 'by.name', 'ArgumentError', 'ArgumentError', true]);

  const both = index.transaction((changes) =>
    Promise.all([changes.update(2, { n: 9 }), changes.update(1, { n: 'x' })]),
  );
  await expect(both).rejects.toMatchObject({ name: 'DocumentError', id: 1 });
  expect([await index.get(1), await index.get(2)]).toEqual([
    { id: 1, n: 1, by: { name: 'Ann' } },
    { id: 2, n: 3 },
  ]);
});

test('a field that is not stored must be given again, if the document has it', async () => {
  const schema = { title: 'text', body: { type: 'text', stored: false } };
  const index = await indexOf([{ body: 'wheat' }, { title: 'Sieve' }], { schema });
  await expect(index.update(1, { title: 'Mill' })).rejects.toMatchObject({ code: 'NOT_STORED' });
  expect(await idsFor(index, 'wheat')).toEqual([1]);
  await Promise.all([index.update(1, { title: 'Mill', body: 'rye' }), index.update(2, { title: 'Rye sieve' })]);
  expect((await idsFor(index, 'rye')).sort()).toEqual([1, 2]);
  await expect(index.update(1, {})).rejects.toMatchObject({ code: 'NOT_STORED' });
});

test('updates made together are one commit and one segment', async () => {
  const index = await indexOf(Array(200).fill('stone'), { mergePolicy: false });
  await Promise.all(Array.from({ length: 300 }, (_, i) => index.update(1 + (i % 100), { [`p${i % 3}`]: i })));
  expect(await index.stats()).toMatchObject({ generation: 2, segments: 2, documents: 200 });
  expect(await index.get(1)).toEqual({ id: 1, body: 'stone', p0: 0, p1: 100, p2: 200 });
});

test("writers that update one document at once lose none of each other's properties", async () => {
  const folder = temporaryFolder();
  const writers = await Promise.all([0, 1, 2].map(() => openIndex(folder)));
  await writers[0].add({ id: 'a' });
  await Promise.all(
    writers.map(async (writer, w) => {
      for (let i = 0; i < 5; i++) expect(await writer.update('a', { [`p${w}${i}`]: i })).toBe(true);
    }),
  );
  await writers[0].refresh();
  expect(Object.keys(await writers[0].get('a'))).toHaveLength(16);
  await Promise.all(writers.map((writer) => writer.close()));
});

test.each(['calls made together', 'a transaction'])(
  'among other changes in %s, it acts as a model does',
  async (way) => {
    const random = new Random(19);
    const index = await openIndex(':memory:', { schema: { n: 'number' } });
    const model = new Map();
    const kinds = {
      add: (to, id, n) => [to.add({ id, n }, { skipUnchanged: true }), void model.set(id, { id, n })],
      update: (to, id, n) => [to.update(id, { n, m: n }), model.has(id) && !!model.set(id, { id, n, m: n })],
      delete: (to, id) => [to.delete(id), void model.delete(id)],
      deleteByQuery(to, _id, n) {
        for (const [id, document] of model) if (document.n === n) model.delete(id);
        return [to.deleteByQuery(`n:${n}`), undefined];
      },
      clear: (to) => [to.clear(), model.clear()],
    };
    const MIX = [...Array(6).fill(['add', 'update']).flat(), 'delete', 'delete', 'deleteByQuery', 'clear'];
    async function change(to) {
      const calls = random.list(1, 12, () => kinds[random.pick(MIX)](to, random.below(4), random.below(3)));
      expect(await Promise.all(calls.map(([actual]) => actual))).toEqual(calls.map(([, expected]) => expected));
    }
    for (let round = 0; round < 60; round++) {
      await (way === 'a transaction' ? index.transaction(change) : change(index));
      for (let id = 0; id < 4; id++) expect(await index.get(id)).toEqual(model.get(id));
    }
    expect((await index.check()).ok).toBe(true);
  },
);
