import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { decodeCommit, FORMAT_VERSION, filesOf } from '../../src/codec/commit.js';
import { openIndex } from '../../src/node.js';
import type { CommitRecord } from '../../src/store/directory.js';
import { FSDirectory } from '../../src/store/fs-directory.js';
import { sealPage } from '../../src/store/pages.js';
import { buildSample, LIVE_DOCUMENTS, SEGMENT_DOCUMENTS, surviveMutations } from './damage.js';

async function commitOf(folder: string) {
  const directory = await FSDirectory.open(folder);
  onTestFinished(() => directory.close());
  return { directory, commit: decodeCommit((await directory.readCommit()) as CommitRecord) };
}

const contentOf = (folder: string) =>
  readdirSync(folder).map((entry) => [entry, readFileSync(join(folder, entry), 'hex')]);

function flipByte(path: string) {
  const bytes = readFileSync(path);
  bytes[1] ^= 1;
  writeFileSync(path, bytes);
}

test('damage gives a CorruptIndexError or the right answer, and the check finds it', () => surviveMutations(1, 64));

test.each([
  { what: 'a damaged segment', harm: flipByte, part: 'segment' },
  { what: 'a missing segment', harm: rmSync, part: 'segment' },
  { what: 'damaged deletes', harm: flipByte, part: 'deletes' },
])('repair drops $what only when asked, and says how many documents went', async ({ harm, part }) => {
  const folder = await buildSample();
  const segment = (await commitOf(folder)).commit.segments[1];
  const name = (part === 'segment' ? segment.name : segment.deletes?.name) as string;
  harm(join(folder, readdirSync(folder).find((entry) => entry.startsWith(name)) as string));
  const damaged = contentOf(folder);
  const lost = SEGMENT_DOCUMENTS - 1;

  const index = await openIndex(folder);
  onTestFinished(() => index.close());
  const problems = [{ segment: segment.name, documents: lost }];
  expect(await index.check()).toMatchObject({ ok: false, problems, droppedDocuments: 0 });
  await expect(index.merge()).rejects.toMatchObject({ name: 'CorruptIndexError' });
  expect(contentOf(folder)).toEqual(damaged);

  expect(await index.check({ repair: true })).toMatchObject({ ok: false, problems, droppedDocuments: lost });
  expect(await index.check()).toEqual({ ok: true, problems: [], droppedDocuments: 0 });
  await index.add({ id: 'new', body: 'stone' });
  expect((await index.search('stone')).total).toBe(LIVE_DOCUMENTS - lost + 1);
});

test('an index in a newer format is refused, and left as it is', async () => {
  const folder = await buildSample();
  const { directory, commit } = await commitOf(folder);
  const generation = commit.generation + 1;
  const { page } = sealPage(Buffer.from(JSON.stringify({ format: FORMAT_VERSION + 1, generation })), 0);
  await directory.commit({ generation, bytes: page, files: filesOf(commit).map(({ name }) => name), staged: [] });
  const before = contentOf(folder);
  for (const options of [{}, { schema: { title: 'text' }, reindex: true }] as const) {
    await expect(openIndex(folder, options)).rejects.toMatchObject({ name: 'UnsupportedFormatError' });
  }
  expect(contentOf(folder)).toEqual(before);
});
