import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { openIndex } from '../../../src/node.js';
import { bundle } from '../../support/serve.js';
import { temporaryFolder } from '../../support/temporary.js';
import { inspect, type Outcome } from './operations.js';
import type { Stage } from './run.js';

/** Makes scratch files look as if their owner had been silent for a day, so that other writers take it for dead. */
export function ageFiles(folder: string, isChosen: (entry: string) => boolean): void {
  const then = new Date(Date.now() - 86_400_000);
  try {
    for (const entry of readdirSync(folder).filter(isChosen)) utimesSync(join(folder, entry), then, then);
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
}

/** Processes that share a folder. In each round, one that is at work is killed, or stopped as if for a day. */
export async function processStage(): Promise<Stage> {
  const home = temporaryFolder();
  const [folder, script] = [join(home, 'index'), join(home, 'writer.mjs')];
  writeFileSync(script, await bundle(new URL('./writer-process.ts', import.meta.url), 'node'));
  const children: (ChildProcess | undefined)[] = [];
  const busy = new Set<ChildProcess>();
  onTestFinished(() => {
    for (const child of children) child?.kill('SIGKILL');
  });
  const start = async () => {
    const child = fork(script, [folder], { execArgv: [] });
    await once(child, 'message');
    return child;
  };
  const stage: Stage = {
    faults: 0,
    async perform(writer, operation) {
      if (children[writer]?.signalCode) children[writer] = undefined;
      children[writer] ??= await start();
      const child = children[writer];
      busy.add(child);
      return new Promise<Outcome>((resolve) => {
        const died = () => resolve({ died: true });
        child.once('close', died).once('message', (outcome: Outcome) => {
          child.off('close', died);
          resolve(outcome);
        });
        child.send(operation, () => {});
      }).finally(() => busy.delete(child));
    },
    async disturb(random) {
      const [delay, choice, isKill] = [40 * random.next(), random.next(), random.chance(0.3)];
      await sleep(delay);
      const child = [...busy][Math.floor(choice * busy.size)];
      if (!child) return;
      stage.faults++;
      if (isKill) return void (await Promise.all([once(child, 'close'), child.kill('SIGKILL')]));
      child.kill('SIGSTOP');
      await sleep(10);
      ageFiles(folder, (entry) => entry.includes(`-${child.pid}-`));
      await sleep(5 * delay);
      child.kill('SIGCONT');
    },
    inspect: async () => inspect(await openIndex(folder)),
  };
  return stage;
}
