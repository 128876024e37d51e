import { expect, test } from 'vitest';
import { createAnalyzer, registerAnalyzer, whitespaceTokenizer } from '../../src/core.js';
import { openIndex, publish } from '../../src/node.js';
import { Random } from '../support/random.js';
import { serve } from '../support/serve.js';
import { idsFor, indexOf } from '../support/small-index.js';
import { temporaryFolder } from '../support/temporary.js';

const bytesOf = async (index) => new Uint8Array(await (await index.toBlob()).arrayBuffer());

/** Two segments, a delete, and all that a schema can hold. */
async function original() {
  const schema = { title: { type: 'text', analyzer: 'german' }, body: { type: 'text', stored: false } };
  const index = await openIndex(':memory:', { schema, idField: 'key', searchDefaults: { limit: 1 } });
  await index.add([
    { key: 'a', title: 'Häuser', body: 'stein' },
    { key: 'b', title: 'Haus' },
  ]);
  await index.add({ key: 'c', title: 'Das Haus', at: new Date(5) });
  await index.delete('b');
  return index;
}

test('load replaces contents and schema in one commit, from a Blob or from bytes', async () => {
  const source = await original();
  const bytes = await bytesOf(source);
  const folder = temporaryFolder();
  const index = await openIndex(folder, { schema: { title: 'number' } });
  await index.add({ id: 1, title: 5 });
  const padded = Uint8Array.of(0, ...bytes, 0);
  for (const snapshot of [await source.toBlob(), bytes.buffer, new DataView(padded.buffer, 1, bytes.length)]) {
    const { generation } = await index.stats();
    await index.load(snapshot);
    expect((await index.stats()).generation).toBe(generation + 1);
  }
  await index.close();

  const reopened = await openIndex(folder);
  expect(await reopened.search('haus stein')).toEqual(await source.search('haus stein'));
  expect(await bytesOf(reopened)).toEqual(bytes);
  expect((await reopened.check()).ok).toBe(true);
  await reopened.add({ key: 'a', title: 'Mühle' });
  expect(await idsFor(reopened, 'haus')).toEqual(['c']);
  await reopened.load(await (await openIndex(':memory:')).toBlob());
  expect(await reopened.stats()).toMatchObject({ documents: 0, schema: {} });
  await reopened.close();
});

test('any damage is refused, and the index stays as it was', async () => {
  const bytes = await bytesOf(await original());
  const index = await indexOf(['stone']);
  const refuses = (snapshot) =>
    index.load(snapshot).then(
      () => 'loaded',
      ({ code }) => code,
    );
  const outcomes = new Set();
  for (let at = 0; at < bytes.length; at++) {
    outcomes.add(await refuses(bytes.with(at, bytes[at] ^ 1))).add(await refuses(bytes.subarray(0, at)));
  }
  outcomes.add(await refuses(Uint8Array.of(...bytes, 0)));
  expect([...outcomes]).toEqual(['CORRUPT_INDEX']);
  await expect(index.load(new Blob(['{"documents": []}']))).rejects.toThrow('is not an index');
  expect([await refuses(bytes.with(12, 2)), await refuses('text')]).toEqual(['UNSUPPORTED_FORMAT', 'INVALID_ARGUMENT']);
  expect(await index.stats()).toMatchObject({ generation: 1, documents: 1 });
});

test('a blob whose analyzer is not at hand is refused', async () => {
  const register = (version) =>
    registerAnalyzer(createAnalyzer({ name: 'own', version, tokenizer: whitespaceTokenizer }));
  register(1);
  const blob = await (await indexOf(['a'], { schema: { body: { type: 'text', analyzer: 'own' } } })).toBlob();
  register(2);
  await expect((await indexOf(['stone'])).load(blob)).rejects.toMatchObject({ code: 'ANALYZER_MISMATCH' });
});

test('a blob of many pieces loads with progress, and can be aborted', async () => {
  const random = new Random(1);
  const noise = () => random.list(20_000, 20_000, () => random.next().toString(36).slice(2)).join('');
  const source = await indexOf(
    random.list(30, 30, () => ({ noise: noise() })),
    { schema: {} },
  );
  const blob = await source.toBlob();
  expect(blob.size).toBeGreaterThan(5e6);

  const index = await indexOf(['stone']);
  const controller = new AbortController();
  await expect(index.load(blob, { signal: controller.signal, onProgress: () => controller.abort() })).rejects.toThrow();
  expect(await idsFor(index, 'stone')).toEqual([1]);
  let last;
  await index.load(blob, { onProgress: (progress) => (last = progress) });
  expect(last).toEqual({ done: blob.size, total: blob.size });
  expect(await index.get(30)).toEqual(await source.get(30));
});

test('a published index gives a blob, takes none, and tells whether it is synced', async () => {
  const [source, folder] = [await original(), temporaryFolder()];
  await publish(source, folder);
  const site = await serve({ folder });
  const index = await openIndex(site.url);
  expect(await bytesOf(index)).toEqual(await bytesOf(source));
  await expect(index.load(await source.toBlob())).rejects.toMatchObject({ code: 'READ_ONLY' });

  const isSynced = async (one) => (await one.stats()).isSynced;
  expect([await isSynced(index), await isSynced(source)]).toEqual([false, undefined]);
  await index.sync();
  expect(await isSynced(index)).toBe(true);
  await Promise.all([index.close(), site.close()]);
});
