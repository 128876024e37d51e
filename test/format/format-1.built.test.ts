import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as quern from '../../src/node.ts';
import { serve } from '../support/serve.ts';
import { temporaryFolder } from '../support/temporary.ts';
import { run, useBrowser } from '../worker/site.ts';
import { ask } from './ask.ts';
import { restoreDatabase } from './database-image.ts';

const FIXTURE = fileURLToPath(new URL('../fixtures/format-1', import.meta.url));
const read = (name: string) => readFileSync(join(FIXTURE, name), 'utf8');
const questions = JSON.parse(read('questions.json'));
const answers = JSON.parse(read('answers.json'));

/** Where the synced copies were synced from. Fetch refuses this port, so they are all that there is to read. */
const GONE = 'http://127.0.0.1:9/format-1/';

function copyOf(name: string): string {
  const copy = temporaryFolder();
  cpSync(join(FIXTURE, name), copy, { recursive: true });
  return copy;
}

async function publishedCopy(): Promise<string> {
  const site = await serve({ folder: join(FIXTURE, 'published'), headers: { 'access-control-allow-origin': '*' } });
  onTestFinished(site.close);
  return site.url;
}

describe('in Node', () => {
  test('the folder opens', async () => {
    expect(await ask(quern, { location: copyOf('folder'), ...questions })).toEqual(answers);
  });

  test('the published copy opens', async () => {
    expect(await ask(quern, { location: await publishedCopy(), ...questions })).toEqual(answers);
  });

  test('the synced copy opens with no host', async () => {
    expect(await ask(quern, { location: GONE, options: { cache: copyOf('cache') }, ...questions })).toEqual(answers);
  });

  test('the folder can be added to and merged', async () => {
    const index = await quern.openIndex(copyOf('folder'));
    await index.add({ id: 'later', title: 'quernstone' });
    await index.merge();
    expect(await index.stats()).toMatchObject({ segments: 1, documents: answers.documents.length + 1 });
    expect((await index.check()).problems).toEqual([]);
    expect((await index.search('quernstone')).hits.map(({ id }) => id)).toEqual(['later']);
    await index.close();
  });
});

describe('in Chromium', () => {
  const browser = useBrowser();

  test.each([
    ['database.json', 'quern:format-1', 'format-1'],
    ['synced-database.json', `quern-published:${GONE}`, GONE],
  ])('%s opens', async (file, name, location) => {
    const page = await browser.newPage();
    await run(page, restoreDatabase, { name, image: read(file) });
    expect(await run(page, ask, { location, ...questions })).toEqual(answers);
  });

  test('the published copy opens', async () => {
    expect(await run(await browser.newPage(), ask, { location: await publishedCopy(), ...questions })).toEqual(answers);
  });
});
