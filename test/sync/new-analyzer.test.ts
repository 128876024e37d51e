import { expect, test, vi } from 'vitest';
import { languageAnalyzer, registerAnalyzer } from '../../src/analysis/public.js';
import { openIndex, publish } from '../../src/node.js';
import { idsFor, indexOf } from '../support/small-index.ts';
import { temporaryFolder } from '../support/temporary.js';
import { opened } from './publisher.js';
import { staticHost } from './static-host.js';

const useVersion = (version) => registerAnalyzer(languageAnalyzer({ name: 'own', version }));
const schema = { body: { type: 'text', analyzer: 'own' } };

/** A device that visited while the analyzer had version 1, and a program that now has only version 2. */
async function afterRaising(visit) {
  const [out, cache] = [temporaryFolder(), temporaryFolder()];
  const host = await staticHost(out);
  const republish = async (text) => publish(await indexOf([text], { schema }), out);
  useVersion(1);
  await republish('old mill');
  const index = await openIndex(host.url, { cache });
  await visit(index);
  await index.close();
  useVersion(2);
  return { host, cache, republish };
}

test("a synced copy moves to the host's index, and is synced again", async () => {
  const { host, cache, republish } = await afterRaising((index) => index.sync());
  await expect(openIndex(host.url, { cache })).rejects.toMatchObject({ code: 'ANALYZER_MISMATCH' });
  await republish('new mill');
  const index = await opened(host.url, { cache });
  expect(await idsFor(index, 'new')).toEqual([1]);
  await vi.waitUntil(async () => (await index.stats()).isSynced, 20_000);
  await index.close();
  host.goOffline();
  expect(await idsFor(await opened(host.url, { cache }), 'new')).toEqual([1]);
});

test('with no host, it says why it cannot open, and keeps what it has', async () => {
  const { host, cache } = await afterRaising((index) => index.sync());
  host.goOffline();
  await expect(openIndex(host.url, { cache })).rejects.toMatchObject({ code: 'ANALYZER_MISMATCH' });
  useVersion(1);
  expect(await idsFor(await opened(host.url, { cache }), 'old')).toEqual([1]);
});

test('a copy that was only searched moves too', async () => {
  const { host, cache, republish } = await afterRaising((index) => index.search('mill'));
  await republish('new mill');
  expect(await idsFor(await opened(host.url, { cache }), 'new')).toEqual([1]);
});
