import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { BOOKS, indexOf, lines, quern } from './quern.js';

const { bin, version } = JSON.parse(readFileSync('package.json', 'utf8'));
const MANY = Array.from({ length: 3000 }, (_, id) => ({ id, body: `flour ${id} `.repeat(20) }));

function start(...args) {
  const child = spawn(process.execPath, [bin.quern, ...args]);
  let stderr = '';
  child.stderr.on('data', (text) => {
    stderr += text;
  });
  return { child, ended: once(child, 'close').then(([code]) => ({ code, stderr })) };
}

describe('the process', () => {
  it('tells its version', () => {
    expect(spawnSync(process.execPath, [bin.quern, '--version'], { encoding: 'utf8' }).stdout).toBe(`${version}\n`);
  });

  it('ends quietly when its reader does', async () => {
    const { child, ended } = start('export', await indexOf(MANY));
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toEqual({ code: 0, stderr: '' });
  });

  it.skipIf(process.platform === 'win32')('leaves the index as it was on Ctrl-C', async () => {
    const index = await indexOf();
    const files = readdirSync(index);
    const { child, ended } = start('index', index);
    // This is more than a pipe holds, so the command is reading by the time that it is written.
    await new Promise((resolve) => child.stdin.write(lines(...MANY), resolve));
    child.kill('SIGINT');
    expect((await ended).code).toBe(130);
    expect(readdirSync(index)).toEqual(files);
    expect((await quern(['export', index])).stdout).toBe(lines(...BOOKS));
  });
});
