import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { languageAnalyzer, registerAnalyzer } from '../../src/analysis/public.js';
import { LANGUAGES } from '../../src/lang/catalog.js';
import * as quern from '../../src/node.ts';
import { languages, shipped } from '../analysis/shipped.js';
import { quern as command, json } from '../cli/quern.js';
import { idsFor, indexOf } from '../support/small-index.ts';
import { temporaryFolder } from '../support/temporary.ts';
import { opened } from '../sync/publisher.ts';
import { ask } from './ask.ts';

const FIXTURE = fileURLToPath(new URL('../fixtures/format-1', import.meta.url));
const read = (name: string) => JSON.parse(readFileSync(join(FIXTURE, name), 'utf8'));
const [questions, answers] = [read('questions.json'), read('answers.json')];

function oldFolder(): string {
  const copy = temporaryFolder();
  cpSync(join(FIXTURE, 'folder'), copy, { recursive: true });
  return copy;
}

const outdated = async (index) => (await index.stats()).outdatedFields.map(({ field }) => field);

describe('an index of the first release', () => {
  test('says which fields a rebuild would help', async () => {
    const folder = oldFolder();
    const { outdatedFields } = await (await opened(folder)).stats();
    expect(outdatedFields).toContainEqual({ field: 'body', analyzer: 'standard', version: 1, newestVersion: 2 });
    expect(outdatedFields.map(({ field }) => field)).not.toContain('in.ngram');
    expect(await json(['inspect', folder])).toMatchObject({ outdatedFields });
    expect((await command(['inspect', folder])).stdout).toMatch(/--reindex.*title +english +1 +2/s);
  });

  test('is left as it is by a program that passes its schema again', async () => {
    const location = oldFolder();
    const before = await (await opened(location)).stats();
    expect(await ask(quern, { location, options: { schema: before.schema }, ...questions })).toEqual(answers);
    const { generation, outdatedFields } = before;
    expect(await (await opened(location)).stats()).toMatchObject({ generation, outdatedFields });
  });

  test('takes new documents and new fields in the version that built it', async () => {
    const index = await opened(oldFolder(), { schema: { remark: 'text' } });
    await index.add({ id: 'later', body: 'quernstone =>', remark: 'résumé' });
    await index.merge();
    expect(await idsFor(index, 'quernstone resume', { operator: 'and' })).toEqual(['later']);
    expect(await outdated(index)).toEqual(expect.arrayContaining(['body', 'remark']));
    expect((await index.check()).problems).toEqual([]);
  });

  test.each([
    ['reindex()', async (folder) => (await opened(folder)).reindex()],
    ['reindex(schema)', (folder) => opened(folder).then(async (index) => index.reindex((await index.stats()).schema))],
    ['reindex: true', (folder) => opened(folder, { reindex: true })],
    [
      'reindex: true with part of its schema',
      (folder) => opened(folder, { reindex: true, schema: { path: 'keyword' } }),
    ],
    ['quern merge --reindex', (folder) => json(['merge', folder, '--reindex'])],
  ])('moves to the newest version by %s', async (_, upgrade) => {
    const location = oldFolder();
    const { schema } = await (await opened(location)).stats();
    await upgrade(location);
    const stats = await (await opened(location)).stats();
    expect(stats).toMatchObject({ schema, outdatedFields: [] });
    // Scores move, since a rebuild drops the deleted documents from the statistics.
    const withoutScores = ({ searches, ...rest }) => ({ ...rest, searches: searches.map(({ ids }) => ids.toSorted()) });
    expect(withoutScores(await ask(quern, { location, ...questions }))).toEqual(withoutScores(answers));
    expect((await (await opened(location, { reindex: true })).stats()).generation).toBe(stats.generation);
  });
});

describe('old and new', () => {
  const schema = { body: { type: 'text', analyzer: 'romanian' } };
  const romanian = languages[LANGUAGES.findIndex(({ name }) => name === 'romanian')];
  const texts = ['ei vorbește încet', 'informațiile noi', 'carte veche'];

  /** Romanian is the one language whose stems differ between the two. */
  async function folderOf(version: number, firstId: number): Promise<string> {
    const folder = temporaryFolder();
    registerAnalyzer(version === 1 ? shipped('romanian').previous : shipped('romanian'));
    const index = await quern.openIndex(folder, { schema });
    await index.add(texts.map((body, i) => ({ id: firstId + i, body })));
    await index.close();
    registerAnalyzer(languageAnalyzer(romanian));
    return folder;
  }

  test('are searched as one, in either order', async () => {
    const indexes = [await opened(await folderOf(1, 10)), await opened(await folderOf(2, 20))];
    expect(await Promise.all(indexes.map(outdated))).toEqual([['body'], []]);
    for (const both of [quern.combine(indexes), quern.combine(indexes.toReversed())]) {
      for (const syntax of ['lenient', 'lucene']) {
        const found = async (query) => (await idsFor(both, query, { syntax, typos: false })).sort();
        expect(await found('"vorbește încet"')).toEqual([10, 20]);
        expect(await found('informațiile')).toEqual([11, 21]);
      }
      const { hits } = await both.search('carte');
      expect(hits.map(({ score }) => score)).toEqual([hits[0].score, hits[0].score]);
    }
  });

  test.each([
    [1, 2],
    [2, 1],
  ])('version %i takes in version %i', async (own, other) => {
    const folder = await folderOf(own, 10);
    await json(['merge', folder, await folderOf(other, 20)]);
    const index = await opened(folder);
    expect(await idsFor(index, '"vorbește încet"', { syntax: 'lucene' })).toEqual([10, 20]);
    expect(await outdated(index)).toEqual(own === 1 ? ['body'] : []);
  });
});

test('an index with no schema still infers one after reindex()', async () => {
  const index = await indexOf(['mill']);
  await index.reindex();
  await index.add({ id: 2, other: 'wheel' });
  expect(await idsFor(index, 'mill wheel')).toHaveLength(2);
});

test("a language of one's own keeps its old indexes by saying what it did before", async () => {
  const [folder, schema] = [temporaryFolder(), { body: { type: 'text', analyzer: 'plurals' } }];
  registerAnalyzer(languageAnalyzer({ name: 'plurals', version: 1 }));
  await (await opened(folder, { schema })).add({ id: 1, body: 'mills' });
  const second = { name: 'plurals', version: 2, stem: (word) => word.replace(/s$/, '') };
  registerAnalyzer(languageAnalyzer(second));
  await expect(quern.openIndex(folder, { schema })).rejects.toMatchObject({ code: 'ANALYZER_MISMATCH' });

  registerAnalyzer(languageAnalyzer({ ...second, previous: { version: 1, stem: undefined } }));
  const index = await opened(folder, { schema });
  expect(await idsFor(index, 'mill', { syntax: 'lucene' })).toEqual([]);
  await index.reindex();
  expect(await idsFor(index, 'mill', { syntax: 'lucene' })).toEqual([1]);
});

test("a changed copy of an analyzer is not given the original's earlier version", async () => {
  const [folder, schema] = [temporaryFolder(), { body: { type: 'text', analyzer: 'copied' } }];
  registerAnalyzer({ ...shipped('standard').previous, name: 'copied' });
  await (await opened(folder, { schema })).add({ id: 1, body: 'mills' });
  registerAnalyzer({ ...shipped('standard'), name: 'copied' });
  await expect(quern.openIndex(folder)).rejects.toMatchObject({ code: 'ANALYZER_MISMATCH' });
});
