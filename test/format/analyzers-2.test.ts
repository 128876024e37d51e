import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { idsFor } from '../support/small-index.ts';
import { temporaryFolder } from '../support/temporary.ts';
import { opened } from '../sync/publisher.ts';

const FIXTURE = fileURLToPath(new URL('../fixtures/analyzers-2', import.meta.url));
const searches = readFileSync(join(FIXTURE, 'searches.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test('the kept index gives its recorded hits, also after a write and a merge', async () => {
  const folder = temporaryFolder();
  cpSync(join(FIXTURE, 'folder'), folder, { recursive: true });
  const index = await opened(folder);
  const answers = () =>
    Promise.all(
      searches.map(async ({ query, options }) => ({ query, options, ids: await idsFor(index, query, options) })),
    );
  expect(await answers()).toEqual(searches);

  await index.add({ id: 'later', german: 'Mühlstein' });
  await index.merge();
  expect(await answers()).toEqual(searches);
  expect(await idsFor(index, 'stein')).toEqual(['later']);
  expect((await index.check()).problems).toEqual([]);
});
