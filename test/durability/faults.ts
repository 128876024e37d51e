import { expect } from 'vitest';
import type { Index } from '../../src/engine/api.js';
import { Engine } from '../../src/engine/engine.js';
import type { Directory } from '../../src/store/directory.js';
import { type Fault, FaultyDirectory } from '../support/faulty-directory.js';

const SCHEMA = { body: 'text', year: 'number' } as const;
const OPTIONS = { mergePolicy: { mergeFactor: 3 }, memoryBudget: 4096 };

const note = (id: string, year: number) => ({ id, year, body: `stone ${id} of ${year}` });

/** Each change, and the documents that it leaves. Repeating one changes nothing. */
const STEPS: [change: (index: Index) => Promise<unknown>, leaves: string][] = [
  [(index) => index.reindex(SCHEMA), ''],
  [(index) => index.add([note('a', 1), note('b', 1), note('c', 1)]), 'a1 b1 c1'],
  [(index) => index.add([note('b', 2), note('d', 2)]), 'a1 b2 c1 d2'],
  [(index) => index.delete(['a', 'd']), 'b2 c1'],
  [(index) => index.add(note('e', 3)), 'b2 c1 e3'],
  [
    (index) =>
      index.transaction(async (changes) => {
        await changes.add([note('f', 4), note('g', 4)]);
        await changes.deleteByQuery('year:3');
        await changes.add(note('c', 4));
      }),
    'b2 c4 f4 g4',
  ],
  [(index) => index.merge(), 'b2 c4 f4 g4'],
  [(index) => index.reindex({ ...SCHEMA, body: { type: 'text', analyzer: 'english' } }), 'b2 c4 f4 g4'],
  [(index) => index.clear(), ''],
  [(index) => index.add(note('h', 5)), 'h5'],
];

const stateAfter = (steps: number) => STEPS[steps - 1]?.[1] ?? '';

async function stateOf(index: Index): Promise<string> {
  const { hits } = await index.search('stone');
  expect((await index.stats()).documents).toBe(hits.length);
  return hits
    .map(({ id, doc }) => `${id}${doc.year}`)
    .sort()
    .join(' ');
}

async function reopenedState(directory: Directory): Promise<string> {
  const index = await Engine.open(new FaultyDirectory(directory), { mergePolicy: false });
  expect(await index.check()).toMatchObject({ ok: true });
  return stateOf(index).finally(() => index.close());
}

/** Runs the workload with one write going wrong. False if the workload has fewer writes than `failAt`. */
async function survive(directory: Directory, fault: Fault, failAt: number): Promise<boolean> {
  const faulty = new FaultyDirectory(directory, failAt, fault);
  const index = await Engine.open(faulty, OPTIONS);
  for (const [done, [change]] of STEPS.entries()) {
    const where = `${fault} at write ${failAt}, in step ${done}`;
    const error = await change(index).then(
      () => undefined,
      (error) => error,
    );
    if (error) {
      expect(error, where).toMatchObject({ name: 'StorageError', code: 'STORAGE_FAILED' });
      const allowed = fault === 'refusal' ? [stateAfter(done)] : [stateAfter(done), stateAfter(done + 1)];
      expect(allowed, where).toContain(await reopenedState(directory));
      expect(allowed, where).toContain(await stateOf(index));
      if (fault === 'crash') break;
      await change(index);
    }
    expect(await stateOf(index), where).toBe(stateAfter(done + 1));
  }
  await index.close();
  expect(faulty.unclosed.size, `files left open by a ${fault} at write ${failAt}`).toBe(0);
  if (fault !== 'crash') expect(await reopenedState(directory)).toBe(stateAfter(STEPS.length));
  return faulty.hasFailed;
}

/** Makes each write of a mixed workload go wrong in turn, each time on a new index. */
export async function surviveEach(fault: Fault, newDirectory: () => Promise<Directory>): Promise<void> {
  let failAt = 0;
  for (let hasMore = true; hasMore; ) {
    const directory = await newDirectory();
    hasMore = await survive(directory, fault, ++failAt).finally(() => directory.close());
  }
  expect(failAt).toBeGreaterThan(4 * STEPS.length);
}
