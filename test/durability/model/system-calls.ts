import { AsyncLocalStorage } from 'node:async_hooks';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { Engine } from '../../../src/engine/engine.js';
import { FSDirectory } from '../../../src/store/fs-directory.js';
import { Random } from '../../support/random.js';
import { temporaryFolder } from '../../support/temporary.js';
import { type FileCall, fsHooks, systemError } from '../../support/watched-fs.js';
import { inspect, OPTIONS, writerOf } from './operations.js';
import { ageFiles } from './processes.js';
import { type Stage, WRITERS } from './run.js';

/** Of a fault before a call, and again after it. */
const FAULT_CHANCE = 0.02;

/**
 * Writers in this process that share a folder. Any of their calls to the system may fail, before or after it has done its
 * work, or stall while the others take the writer for dead. The test must mock node:fs/promises with `watchedFs`.
 */
export function systemCallStage(seed: number): Stage {
  const folder = join(temporaryFolder(), 'index');
  const random = new Random(seed);
  /** The scratch files of the writer whose call it is. */
  const ownFiles = new AsyncLocalStorage<Set<string>>();
  const indexes: Engine[] = [];
  const open = async (options = {}) => Engine.open(await FSDirectory.open(folder), options);
  let running = 0;

  const harm = async ({ method, files: [file] }: FileCall, isBefore: boolean) => {
    const own = ownFiles.getStore();
    if (method === 'open' && file.startsWith('quern-')) own?.add(file);
    if (!own || running === 0 || !random.chance(FAULT_CHANCE)) return;
    if (random.chance(0.5) && (isBefore || method !== 'open')) {
      stage.faults++;
      // A claim that its owner cannot remove would hold the others up for seconds.
      if (file.endsWith('.claim')) setTimeout(() => ageFiles(folder, (entry) => entry === file), 20);
      throw systemError('EIO');
    }
    // No check can be made in one step with the removal that it allows: see "Limits" in docs/storage.md.
    if (isBefore ? method === 'unlink' && !file.startsWith('quern-') : method === 'stat') return;
    stage.faults++;
    ageFiles(folder, (entry) => own.has(entry));
    await sleep(30);
  };
  Object.assign(fsHooks, { before: (call) => harm(call, true), after: (call) => harm(call, false) });
  onTestFinished(async () => {
    Object.assign(fsHooks, { before: undefined, after: undefined });
    await Promise.all(indexes.map((index) => index.close()));
  });

  const writers = Array.from({ length: WRITERS }, (_, i) => ({
    files: new Set<string>(),
    perform: writerOf(
      async () => (indexes[i] = await open(OPTIONS)),
      () => FSDirectory.destroy(folder),
    ),
  }));
  const stage: Stage = {
    faults: 0,
    failsCalls: true,
    perform(writer, operation) {
      const { files, perform } = writers[writer];
      running++;
      return ownFiles.run(files, () => perform(operation)).finally(() => running--);
    },
    inspect: async () => inspect(await open()),
  };
  return stage;
}
