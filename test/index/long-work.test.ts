import { describe, expect, onTestFinished, test } from 'vitest';
import { ignore } from '../../src/base/serial-queue.js';
import { Engine } from '../../src/engine/engine.js';
import { FSDirectory } from '../../src/store/fs-directory.js';
import { missingFile } from '../../src/store/missing.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';
import { ageFiles } from '../durability/model/processes.js';
import { noise } from '../durability/workload.js';
import { temporaryFolder } from '../support/temporary.js';

const SCHEMA = { body: 'text' } as const;
const STEMMED = { body: { type: 'text', analyzer: 'english' } } as const;
const documents = (first, count) =>
  Array.from({ length: count }, (_, i) => ({ id: first + i, body: `milling ${noise(first + i, 8)}` }));

async function opened(directory, options = {}) {
  const index = await Engine.open(directory, { mergePolicy: false, ...options });
  onTestFinished(() => index.close());
  return index;
}

async function contentsOf(index) {
  await index.refresh();
  const all = [];
  for await (const document of index.documents()) all.push(document);
  return all.sort((a, b) => a.id - b.id);
}

/**
 * Two writers with no lock, as on plain HTTP. Once `interrupt` is set, the other one runs it whenever the slow one has
 * written a file, so any work that starts again from nothing never ends. The tenth time fails the test.
 */
async function rivals() {
  const directory = Object.assign(new RAMDirectory(), { withLock: (work) => work() });
  const other = await opened(directory, { schema: SCHEMA });
  const state = { interrupt: undefined, times: 0 };
  const watched = Object.assign(Object.create(directory), {
    commit: (change) => directory.commit(change),
    readCommit: () => directory.readCommit(),
    openFile: (name) => directory.openFile(name),
    async createFile() {
      const writer = await directory.createFile();
      let bytes = 0;
      return {
        ...writer,
        append: (page) => writer.append(page).then(() => (bytes += page.length)),
        async finish(name) {
          if (state.interrupt && bytes > 20_000) {
            expect(++state.times).toBeLessThan(10);
            await state.interrupt(state.times);
          }
          return writer.finish(name);
        },
      };
    },
  });
  await other.add(documents(0, 1000));
  return { slow: await opened(watched), other, state };
}

describe('while another writer commits during any long step', () => {
  const changes = {
    adds: (other, n) => other.add(documents(5000 + n, 1)),
    'replaces and deletes': (other, n) => Promise.all([other.add({ id: n, body: 'mills' }), other.delete(100 + n)]),
    'rewrites its newest document': (other, n) => other.add({ id: 5000, body: `mills ${n}` }),
    merges: (other, n) => other.add({ id: n, body: 'mills' }).then(() => other.merge()),
  };

  test.each(Object.keys(changes))('a reindex catches up with one that %s', async (kind) => {
    const { slow, other, state } = await rivals();
    let expected;
    state.interrupt = async (n) => {
      await changes[kind](other, n);
      expected = await contentsOf(other);
    };
    await slow.reindex(STEMMED);
    expect(state.times).toBe(1);
    expect(await contentsOf(slow)).toEqual(expected);
    expect((await slow.search('body:mill', { syntax: 'lucene', count: 'exact' })).total).toBe(expected.length);
    expect(await slow.check()).toMatchObject({ ok: true });
  });

  test('a merge outlasts the loss of its smallest source', async () => {
    const { slow, other, state } = await rivals();
    state.interrupt = (n) => changes['rewrites its newest document'](other, n);
    await state.interrupt(0);
    await slow.merge();
    expect(await contentsOf(slow)).toEqual([...documents(0, 1000), { id: 5000, body: 'mills 1' }]);
    expect(await slow.check()).toMatchObject({ ok: true });
  });

  test('an add catches up when the schema has changed under it', async () => {
    const { slow, other, state } = await rivals();
    state.interrupt = (n) => (n === 1 ? other.reindex(STEMMED) : changes.adds(other, n));
    await slow.add(documents(1000, 1000));
    expect((await slow.search('body:mill', { syntax: 'lucene', count: 'exact' })).total).toBe(2001);
  });
});

test.each([
  ['search', (index) => index.search('milling')],
  ['delete', (index) => index.delete(1)],
])('a %s that misses a file twice goes on, if the second time a newer commit is the cause', async (_, call) => {
  const directory = Object.assign(new RAMDirectory(), { withLock: (work) => work(), watch: () => () => {} });
  const other = await opened(directory, { schema: SCHEMA });
  await other.add(documents(0, 1000));
  const mishaps = [];
  const forgetful = Object.assign(Object.create(directory), {
    commit: (change) => directory.commit(change),
    async openFile(name) {
      const file = await directory.openFile(name);
      /** The first read is that of the segment's header. */
      let isOpen = false;
      const readPages = async (numbers) => {
        if (mishaps.length === 0 || !isOpen) {
          isOpen = true;
          return file.readPages(numbers);
        }
        await mishaps.shift()();
        throw missingFile(name);
      };
      return { name, readPages, close: () => file.close() };
    },
  });
  const index = await opened(forgetful, { memoryBudget: 0 });
  mishaps.push(ignore, () => other.add(documents(1000, 1)));
  await call(index);
  expect(mishaps).toEqual([]);
});

test('a writer that sleeps in a reindex does not bring back a folder that was deleted and begun again', async () => {
  const folder = temporaryFolder();
  const directory = await FSDirectory.open(folder);
  const sleeper = await opened(directory, { schema: SCHEMA });
  await sleeper.add(documents(0, 50));
  const { commit } = directory;
  directory.commit = async (change) => {
    directory.commit = commit;
    ageFiles(folder, (entry) => entry.endsWith('.claim'));
    await FSDirectory.destroy(folder);
    await (await opened(await FSDirectory.open(folder), { schema: SCHEMA })).add({ id: 99, body: 'new' });
    return directory.commit(change);
  };
  await sleeper.reindex(STEMMED);
  expect(await contentsOf(sleeper)).toEqual([{ id: 99, body: 'new' }]);
});

test("a folder's other writers and its readers do not wait for a reindex", async () => {
  const folder = temporaryFolder();
  const directory = await FSDirectory.open(folder);
  const [slow, other] = [await opened(directory, { schema: SCHEMA }), await opened(await FSDirectory.open(folder))];
  await slow.add(documents(0, 50));
  const { createFile } = directory;
  let seen;
  directory.createFile = async () => {
    directory.createFile = createFile;
    void other.add({ id: 99, body: 'new' }).then(async () => (seen = (await contentsOf(slow)).length));
    await expect.poll(() => seen).toBe(51);
    return directory.createFile();
  };
  await slow.reindex(STEMMED);
  expect(await contentsOf(slow)).toHaveLength(51);
});
