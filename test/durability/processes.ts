import { type ChildProcess, spawn } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { openIndex } from '../../src/node.js';
import { bundle } from '../support/serve.js';
import { makeFolder } from '../support/temporary.js';
import { OPTIONS, verify, write } from './workload.js';

const home = makeFolder();
const script = join(home.path, 'writer-process.mjs');

beforeAll(async () => writeFileSync(script, await bundle(new URL('./writer-process.ts', import.meta.url), 'node')));
afterAll(home.remove);

export interface Running {
  child: ChildProcess;
  lines: string[];
  /** Resolves at the first line, or at the end if there is none. */
  started: Promise<unknown>;
  /** The exit code, or the signal that ended it. */
  ended: Promise<number | string>;
}

/** Starts writer-process.ts, through `launcher` if one is given. */
export function start(args: (string | number)[], launcher: string[] = []): Running {
  const [command, ...rest] = [...launcher, process.execPath, script, ...args.map(String)];
  const child = spawn(command, rest, { stdio: ['ignore', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const lines: string[] = [];
  const output = createInterface(child.stdout).on('line', (line) => lines.push(line));
  const ended = new Promise<number | string>((resolve) =>
    child.on('close', (code, signal) => resolve(code ?? `${signal}`)),
  );
  return {
    child,
    lines,
    ended,
    started: Promise.race([new Promise((resolve) => output.once('line', resolve)), ended]),
  };
}

/** Kills a writer again and again at random moments, and each time looks at what it left. Gives its last step. */
export async function killRepeatedly(folder: string, writer: string, kills: number, random: () => number) {
  let held = 0;
  for (let kill = 0; kill < kills; kill++) {
    const { child, lines, started, ended } = start([folder, 'write', writer, held + 1, Infinity]);
    await started;
    await sleep(random() * 250);
    child.kill('SIGKILL');
    expect(await ended).toBe('SIGKILL');

    const index = await openIndex(folder);
    held = await verify(index, writer);
    const acknowledged = Number(lines.at(-1));
    expect([acknowledged, acknowledged + 1]).toContain(held);
    expect(await index.check()).toMatchObject({ ok: true });
    await index.close();
  }
  return held;
}

/** One more writer must find the way clear, and leave nothing in the folder but what its commit needs. */
export async function expectTidyAfterWriting(folder: string): Promise<void> {
  const index = await openIndex(folder, OPTIONS);
  await write(index, 'last', 1, 1);
  await index.merge();
  const { segmentDetails, generation } = await index.stats();
  await index.close();
  expect(readdirSync(folder).sort()).toEqual([`${segmentDetails[0].name}-${generation}.quern`, 'quern.commit']);
}
