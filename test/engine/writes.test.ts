import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { IndexReader, IndexWriter, RAMDirectory } from '../../src/core.js';
import { DocumentError, LimitError, openIndex } from '../../src/node.js';
import { idsFor, indexOf } from '../support/small-index.js';
import { temporaryFolder } from '../support/temporary.js';

const schema = { body: 'text', tag: 'keyword', year: 'number', day: 'date', done: 'boolean' };
const nested = (depth) => (depth === 0 ? 1 : { a: nested(depth - 1) });
const cyclic = { id: 'x', self: {} };
cyclic.self = cyclic;

describe('a bad document', () => {
  test.for([
    [{ body: 'no id' }, DocumentError, undefined, 'id'],
    [{ id: Number.NaN }, DocumentError, undefined, 'id'],
    [{ id: 'x', body: 5 }, DocumentError, 'x', 'body'],
    [{ id: 'x', year: [1, '2'] }, DocumentError, 'x', 'year'],
    [{ id: 'x', year: 2 ** 60 }, DocumentError, 'x', 'year'],
    [{ id: 'x', day: '2021-02-30' }, DocumentError, 'x', 'day'],
    [{ id: 'x', done: 'yes' }, DocumentError, 'x', 'done'],
    [{ id: 'x', other: new Map() }, DocumentError, 'x', 'other'],
    [{ id: 'x', other: 1n }, DocumentError, 'x', 'other'],
    [{ id: 'x', tag: 'k'.repeat(16_384) }, LimitError, 'x', 'tag'],
    [{ id: 'x', deep: nested(64) }, LimitError, 'x', 'deep'],
    [cyclic, LimitError, 'x', 'self'],
  ])('%# is refused by name, and leaves the index as it was', async ([document, type, id, field]) => {
    const index = await indexOf(['kept'], { schema });
    const before = await index.stats();
    const error = await index.add([{ id: 1, body: 'replaced' }, document]).catch((caught) => caught);
    expect(error).toBeInstanceOf(type);
    expect([error.id, error.field]).toEqual([id, field]);
    expect(error.message).toContain(`"${field}"`);
    expect(await index.stats()).toEqual(before);
    expect(await idsFor(index, 'kept')).toEqual([1]);
  });

  test('fails alone among concurrent adds, which share their commits', async () => {
    const index = await openIndex(':memory:', { schema, mergePolicy: false });
    const { generation } = await index.stats();
    const batches = Array.from({ length: 100 }, (_, id) => [
      { id, body: 'oak' },
      { id: `${id}b`, year: id === 40 ? 'bad' : 1 },
    ]);
    const results = await Promise.allSettled(batches.map((batch) => index.add(batch)));
    expect(results.flatMap(({ status }, i) => (status === 'rejected' ? [i] : []))).toEqual([40]);
    expect(await index.stats()).toMatchObject({ documents: 198, generation: generation + 2 });
    expect(await index.get(40)).toBeUndefined();
  });
});

test('documents come back as given, and what is just within the limits is taken', async () => {
  const document = JSON.parse('{"id":"1","__proto__":{"a":1},"body":"\\ud800 x","list":[null,{"b":-0.5}]}');
  Object.assign(document, { day: new Date(5), tag: 'k'.repeat(16_383), deep: nested(63) });
  const index = await indexOf([document, { id: 1 }], { schema });
  expect(await index.get('1')).toEqual(document);
  expect(await index.get(1)).toEqual({ id: 1 });
});

test('a stream that fails, or an abort, adds nothing, even after segments were written', async () => {
  const index = await indexOf(['kept'], { bufferBytes: 2000 });
  const controller = new AbortController();
  async function* stream(atEnd) {
    for (let id = 0; id < 200; id++) yield { id, body: `word${id} new` };
    atEnd();
  }
  await expect(index.add(stream(() => JSON.parse('{')))).rejects.toThrow(SyntaxError);
  await expect(
    index.add(
      stream(() => controller.abort('stop')),
      { signal: controller.signal },
    ),
  ).rejects.toBe('stop');
  expect(await idsFor(index, 'kept new')).toEqual([1]);
  const onProgress = vi.fn();
  await index.add(
    stream(() => {}),
    { onProgress },
  );
  expect(onProgress).toHaveBeenLastCalledWith({ done: 200, total: undefined });
});

describe('a transaction', () => {
  test('is unseen until it ends, and is then one commit', async () => {
    const index = await indexOf(['old', 'stale']);
    const listener = vi.fn();
    index.subscribe(listener);
    const result = await index.transaction(async (changes) => {
      await changes.add({ id: 3, body: 'new stale' });
      changes.deleteByQuery('stale');
      changes.add({ id: 4, body: 'new' });
      expect(await idsFor(index, 'new')).toEqual([]);
      return 'done';
    });
    expect([result, await idsFor(index, '*:*')]).toEqual(['done', [1, 4]]);
    expect(listener.mock.calls).toEqual([[{ generation: 2, documents: 2 }]]);
  });

  test('fails with a change that was not awaited, and takes none after its end', async () => {
    const index = await indexOf(['old']);
    let late;
    const work = (changes) => {
      late = changes;
      changes.clear();
      changes.add({});
    };
    await expect(index.transaction(work)).rejects.toThrow(DocumentError);
    await expect(late.clear()).rejects.toThrow(/has ended/);
    expect(await idsFor(index, 'old')).toEqual([1]);
  });
});

test('skipUnchanged rewrites only what differs', async () => {
  const index = await indexOf(['a', 'b', 'c'], { mergePolicy: false });
  const again = (...bodies) =>
    index.add(
      bodies.map((body, i) => ({ id: i + 1, body })),
      { skipUnchanged: true },
    );
  await again('a', 'b', 'c');
  expect(await index.stats()).toMatchObject({ generation: 1 });
  await again('a', 'B', 'c', 'd');
  expect((await index.stats()).segmentDetails.map(({ documents }) => documents)).toEqual([2, 2]);
});

test('close waits for what was asked, and later calls are refused', async () => {
  const folder = join(temporaryFolder(), 'index');
  const index = await openIndex(folder);
  const adding = index.add({ id: 1, body: 'oak' });
  await index.close();
  await Promise.all([adding, index.close()]);
  await expect(index.search('oak')).rejects.toMatchObject({ name: 'ClosedError', code: 'CLOSED' });
  const [first, second] = [await openIndex(folder), await openIndex(folder)];
  await first.add({ id: 2, body: 'oak' });
  expect(await idsFor(second, 'oak')).toEqual([1, 2]);
  await Promise.all([first.close(), second.close()]);
});

test('a new field covers the documents already there; another type needs a reindex', async () => {
  const folder = join(temporaryFolder(), 'index');
  const withSchema = async (options, query) => {
    const index = await openIndex(folder, options);
    await index.add({ id: 1, body: 'running', tag: 'x' }, { skipUnchanged: true });
    return idsFor(index, query, { typos: false }).finally(() => index.close());
  };
  const english = { body: { type: 'text', analyzer: 'english' } };
  expect(await withSchema({ schema: { body: 'text' } }, 'runs')).toEqual([]);
  expect(await withSchema({ schema: { tag: 'keyword' } }, '+tag:x +running')).toEqual([1]);
  await expect(openIndex(folder, { schema: english })).rejects.toMatchObject({ code: 'INCOMPATIBLE_SCHEMA' });
  expect(await withSchema({ schema: english, reindex: true }, 'runs')).toEqual([1]);
  expect(await withSchema({}, 'runs')).toEqual([1]);
});

test('an index larger than its memory budget gives the same answers', async () => {
  const docs = Array.from({ length: 4000 }, (_, i) => ({
    body: `w${i} w${i % 97} common ${(i * 7919).toString(36)}`,
    year: i % 50,
  }));
  const [small, large] = [await indexOf(docs, { memoryBudget: 30_000 }), await indexOf(docs)];
  const options = { filter: { year: { gte: 5 } }, sort: '-year', highlight: true };
  for (const query of ['w5 common', 'w12*', '"w96 common"'])
    expect(await small.search(query, options)).toEqual(await large.search(query, options));
  expect((await small.stats()).residentBytes).toBeLessThanOrEqual(30_000);
  expect((await large.stats()).residentBytes).toBeGreaterThan(100_000);
});

describe('a writer', () => {
  test('shows nothing before commit, forgets on rollback, and leaves open readers as they were', async () => {
    const directory = new RAMDirectory();
    const writer = await IndexWriter.open(directory, { bufferBytes: 500 });
    await writer.add([
      { id: 1, body: 'one' },
      { id: 2, body: 'two' },
    ]);
    expect((await IndexReader.open(directory)).documents).toBe(0);
    await writer.commit();
    const reader = await IndexReader.open(directory);
    await writer.delete(1);
    await writer.rollback();
    await writer.commit();
    expect(await reader.reopen()).toBeUndefined();
    await writer.add({ id: 2, body: 'changed' });
    await writer.commit();
    const newer = await reader.reopen();
    expect([(await reader.get(2)).body, (await newer.get(2)).body, newer.documents]).toEqual(['two', 'changed', 2]);
  });

  test('takes in another index by append or by replace', async () => {
    const writerOf = async (docs) => {
      const writer = await IndexWriter.open(new RAMDirectory());
      await writer.add(docs);
      await writer.commit();
      return writer;
    };
    const [own, other] = await Promise.all(
      [
        [
          { id: 1, a: 'own' },
          { id: 2, a: 'own' },
        ],
        [{ id: 2, b: 'other' }],
      ].map(writerOf),
    );
    await own.addIndex(await other.reader(), { mode: 'append' });
    await expect(own.commit()).rejects.toMatchObject({ name: 'DocumentError', id: 2 });
    await own.rollback();
    await own.addIndex(await other.reader());
    await own.commit();
    const reader = await own.reader();
    expect([reader.documents, await reader.get(2)]).toEqual([2, { id: 2, b: 'other' }]);
  });
});

test.for(['status:old', 'year:old', '(old', 'old AND'])(
  'deleteByQuery refuses to guess what %s means',
  async (text) => {
    const index = await indexOf([{ body: 'old', year: 1 }]);
    await expect(index.deleteByQuery(text)).rejects.toThrow(/Nothing was deleted/);
    await expect(index.deleteByQuery('', { filter: text })).rejects.toThrow(/Nothing was deleted/);
    await index.deleteByQuery('', { sort: 'year' });
    expect(await idsFor(index, 'old')).toEqual([1]);
  },
);
