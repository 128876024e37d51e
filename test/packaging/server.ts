import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished } from 'vitest';
import { USER_ENV } from './project.ts';

/** Runs a tool's server until the test ends, and gives the address that it prints once it listens. */
export async function startServer(cwd: string, ...args: string[]): Promise<string> {
  const server = spawn(process.execPath, args, { cwd, env: USER_ENV });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.kill();
    await exited;
  });
  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (text) => (log += text));
  const address = /http:\/\/127\.0\.0\.1:\d+/;
  await expect.poll(() => stripVTControlCharacters(log)).toMatch(address);
  return `${stripVTControlCharacters(log).match(address)[0]}/`;
}
