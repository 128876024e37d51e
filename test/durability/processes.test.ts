import { chmodSync, readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openIndex } from '../../src/node.js';
import { temporaryFolder } from '../support/temporary.js';
import { expectTidyAfterWriting, killRepeatedly, start } from './processes.js';
import { OPTIONS, seeded, verify, write } from './workload.js';

const isPosix = process.platform !== 'win32';

async function folderWithSteps(steps: number): Promise<string> {
  const folder = temporaryFolder();
  const index = await openIndex(folder, OPTIONS);
  await write(index, 'a', 1, steps);
  await index.close();
  return folder;
}

test('a writer that is killed at random moments loses nothing that was acknowledged, and blocks nobody', async () => {
  const folder = temporaryFolder();
  await killRepeatedly(folder, 'a', 4, seeded(1));
  await expectTidyAfterWriting(folder);
});

test('three processes write and merge at once, while a reader follows them and sees only whole commits', async () => {
  const folder = temporaryFolder();
  const writers = ['a', 'b', 'c'];
  const reader = await openIndex(folder, { ...OPTIONS, memoryBudget: 16_384 });
  onTestFinished(() => reader.close());
  const generations: number[] = [];
  reader.subscribe(({ generation }) => generations.push(generation));
  const heldSteps = () => Promise.all(writers.map((writer) => verify(reader, writer)));

  let exits: unknown[] | undefined;
  const running = writers.map((writer) => start([folder, 'write', writer, 1, 15]).ended);
  Promise.all(running).then((codes) => (exits = codes));
  while (!exits) await Promise.all([heldSteps(), new Promise((resolve) => setTimeout(resolve, 50))]);

  expect(exits).toEqual([0, 0, 0]);
  await expect.poll(heldSteps).toEqual([15, 15, 15]);
  expect(generations.length).toBeGreaterThan(0);
  expect(generations).toEqual([...new Set(generations)].sort((a, b) => a - b));
  expect(await reader.check()).toMatchObject({ ok: true });
  await expectTidyAfterWriting(folder);
});

test.runIf(isPosix)('a read-only folder can be searched, and says why it cannot be written', async () => {
  const folder = await folderWithSteps(3);
  chmodSync(folder, 0o555);
  const { lines, ended } = start([folder, 'read', 'a']);
  const exit = await ended;
  chmodSync(folder, 0o755);
  expect([exit, ...lines]).toEqual([0, '3', 'READ_ONLY']);
});

test.runIf(isPosix)('a write that the system cuts short is QUOTA_EXCEEDED, and leaves nothing behind', async () => {
  const folder = await folderWithSteps(1);
  const { lines, ended } = start([folder, 'overfill', 'a', 2, 2], ['sh', '-c', 'ulimit -f 100 && exec "$@"', 'sh']);
  expect([await ended, ...lines]).toEqual([0, 'QUOTA_EXCEEDED', 'done']);
  expect(readdirSync(folder).filter((entry) => entry.startsWith('quern-'))).toEqual([]);
  const index = await openIndex(folder);
  expect([await verify(index, 'a'), await index.get('large')]).toEqual([2, undefined]);
  await index.close();
});
