import { expect, onTestFinished, test, vi } from 'vitest';
import { nextTask } from '../../src/base/pacer.js';
import { Engine } from '../../src/engine/engine.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';
import { idsFor, indexOf } from '../support/small-index.js';

/** A promise, and the function that resolves it. */
function gate(): [Promise<void>, () => void] {
  let open = () => {};
  return [new Promise((resolve) => (open = resolve)), open];
}

test('an add whose source has stalled can be aborted, and later changes go on', async () => {
  const index = await indexOf([{ body: 'kept' }]);
  const controller = new AbortController();
  const [stalled, stall] = gate();
  const [resumed, resume] = gate();
  const [closed, close] = gate();
  async function* source() {
    try {
      yield { id: 'early', body: 'dropped' };
      stall();
      await resumed;
      yield { id: 'late', body: 'dropped' };
    } finally {
      close();
    }
  }
  const adding = index.add(source(), { signal: controller.signal });
  await stalled;
  controller.abort('enough');
  await expect(adding).rejects.toBe('enough');
  await index.add({ id: 2, body: 'kept' });
  resume();
  await closed;
  expect([await idsFor(index, 'kept'), await idsFor(index, 'dropped')]).toEqual([[1, 2], []]);
});

test('a change that is asked for after the work of a transaction has returned is refused', async () => {
  const index = await indexOf([{ body: 'kept' }]);
  async function* slow() {
    yield { id: 'first', body: 'late' };
    await nextTask();
    yield { id: 'second', body: 'late' };
  }
  let late;
  await index.transaction((changes) => {
    late = changes
      .add({ id: 2, body: 'kept' })
      .then(() => changes.add(slow()))
      .catch((error) => error.name);
  });
  expect([await late, await idsFor(index, 'late')]).toEqual(['ClosedError', []]);
  expect(await idsFor(index, 'kept')).toEqual([1, 2]);
});

test('late news of its own commit does not make searches wait for a reindex', async () => {
  const directory = new RAMDirectory();
  const watch = vi.spyOn(directory, 'watch');
  const index = await Engine.open(directory);
  onTestFinished(() => index.close());
  await index.add({ id: 1, body: 'kept' });
  const [writing, write] = gate();
  const [resumed, resume] = gate();
  onTestFinished(resume);
  vi.spyOn(directory, 'createFile').mockImplementationOnce(async () => {
    write();
    await resumed;
    return directory.createFile();
  });
  const reindexing = index.reindex({ body: 'keyword' });
  await writing;
  watch.mock.calls[0][0]();
  expect(await idsFor(index, 'kept')).toEqual([1]);
  resume();
  await reindexing;
});
