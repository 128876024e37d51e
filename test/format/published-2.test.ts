import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import * as quern from '../../src/node.ts';
import { temporaryFolder } from '../support/temporary.ts';
import { opened } from '../sync/publisher.ts';
import { staticHost } from '../sync/static-host.ts';
import { ask } from './ask.ts';

const fixture = (path: string) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));
const read = (name: string) => JSON.parse(readFileSync(fixture(`format-1/${name}`), 'utf8'));
const [questions, answers] = [read('questions.json'), read('answers.json')];

test('version 2 opens from a host and from its folder', async () => {
  for (const location of [(await staticHost(fixture('published-2'))).url, fixture('published-2')]) {
    expect(await ask(quern, { location, ...questions })).toEqual(answers);
  }
});

test('a synced copy of version 1 moves on to version 2, and keeps only what that needs', async () => {
  const [folder, cache] = [temporaryFolder(), temporaryFolder()];
  const host = await staticHost(folder);
  const packsIn = (path) => readdirSync(path).flatMap((name) => /^(.{32}-.*)\./.exec(name)?.[1] ?? []);
  for (const version of ['format-1/published', 'published-2']) {
    cpSync(fixture(version), folder, { recursive: true });
    const index = await opened(host.url, { cache });
    await index.sync();
    await index.close();
    expect(packsIn(join(cache, readdirSync(cache)[0]))).toEqual(packsIn(fixture(version)));
  }
  host.goOffline();
  expect(await ask(quern, { location: host.url, options: { cache }, ...questions })).toEqual(answers);
});

test('publishing into a folder of version 1 writes none of its packs again', async () => {
  const out = temporaryFolder();
  cpSync(fixture('format-1/published'), out, { recursive: true });
  const report = await quern.publish(await opened(fixture('published-2')), out);
  expect(report).toMatchObject({ writtenFiles: 0, removedFiles: 0 });
});
