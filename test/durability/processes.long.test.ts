import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openIndex } from '../../src/node.js';
import { temporaryFolder } from '../support/temporary.js';
import { expectTidyAfterWriting, killRepeatedly, start } from './processes.js';
import { OPTIONS, seeded, verify, write } from './workload.js';

test('three writers of one folder, each killed again and again, lose nothing that was acknowledged', async () => {
  const folder = temporaryFolder();
  const writers = ['a', 'b', 'c'];
  const steps = await Promise.all(writers.map((writer, seed) => killRepeatedly(folder, writer, 15, seeded(seed))));
  await expectTidyAfterWriting(folder);
  const index = await openIndex(folder);
  expect(await Promise.all(writers.map((writer) => verify(index, writer)))).toEqual(steps);
  await index.close();
});

test.runIf(process.platform !== 'win32')(
  'a writer suspended in a commit neither blocks others nor undoes their work',
  async () => {
    const folder = temporaryFolder();
    const { child, started, ended } = start([folder, 'write', 'sleeper', 1, 150]);
    await started;
    const isStoppedWithClaim = async () => {
      child.kill('SIGCONT');
      await new Promise((resolve) => setTimeout(resolve, 1));
      child.kill('SIGSTOP');
      await new Promise((resolve) => setTimeout(resolve, 50));
      return readdirSync(folder).some((entry) => entry.endsWith('.claim'));
    };
    await expect.poll(isStoppedWithClaim).toBe(true);

    const index = await openIndex(folder, OPTIONS);
    await write(index, 'other', 1, 10);
    child.kill('SIGCONT');
    expect(await ended).toBe(0);
    await index.refresh();
    expect([await verify(index, 'sleeper'), await verify(index, 'other')]).toEqual([150, 10]);
    expect(await index.check()).toMatchObject({ ok: true });
    await index.close();
  },
);
