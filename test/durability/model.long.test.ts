import { test, vi } from 'vitest';
import { processStage } from './model/processes.js';
import { runModel } from './model/run.js';
import { systemCallStage } from './model/system-calls.js';

vi.mock('node:fs/promises', async (real) => (await import('../support/watched-fs.js')).watchedFs(await real()));

test.each([2, 3, 4, 5, 6])('writers agree with the model through 2,000 failed and stalled calls (seed %i)', (seed) =>
  runModel(systemCallStage(seed), { seed, faults: 2000 }),
);

test.runIf(process.platform !== 'win32')('processes agree with the model through 300 stops and kills', async () =>
  runModel(await processStage(), { seed: 2, faults: 300, largeWords: 5000 }),
);
