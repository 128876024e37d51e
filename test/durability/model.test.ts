import { expect, test, vi } from 'vitest';
import { isExplained } from './model/history.js';
import { processStage } from './model/processes.js';
import { runModel } from './model/run.js';
import { systemCallStage } from './model/system-calls.js';

vi.mock('node:fs/promises', async (real) => (await import('../support/watched-fs.js')).watchedFs(await real()));

test('the model refuses a lost write, a document that returns, and half a change', () => {
  const call = (operation, start, end, outcome = {}) => ({ writer: 0, operation, start, end, outcome });
  const add = { kind: 'add', ids: ['a', 'b'], version: 2, words: 1 };
  const deleteIndex = { kind: 'deleteIndex' };
  const explained = (calls) =>
    ['', 'c:1:0', 'a:2:0 b:2:0', 'a:2:0'].filter((after) => isExplained('c:1:0', calls, after));
  expect(explained([call(deleteIndex, 0, 1), call(add, 2, 3)])).toEqual(['a:2:0 b:2:0']);
  expect(explained([call(deleteIndex, 0, 2), call(add, 1, 3)])).toEqual(['', 'a:2:0 b:2:0']);
  expect(explained([call(deleteIndex, 0, 1), call(add, 2, 3, { died: true })])).toEqual(['', 'a:2:0 b:2:0']);
  expect(explained([call(deleteIndex, 0, 1), call({ kind: 'read' }, 2, 3, { value: 'c:1:0' })])).toEqual([]);
});

test('writers whose calls to the system fail and stall agree with the model', () =>
  runModel(systemCallStage(1), { seed: 1, faults: 60 }));

test.runIf(process.platform !== 'win32')('processes that are stopped and killed agree with the model', async () =>
  runModel(await processStage(), { seed: 1, faults: 5 }),
);
