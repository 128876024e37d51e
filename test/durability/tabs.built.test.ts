import type { BrowserContext, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { insecure, launchProfile } from '../support/chromium.js';
import { makeFolder } from '../support/temporary.js';
import { killBrowserRepeatedly, openTab, site } from './tabs.js';
import { seeded } from './workload.js';

const profile = makeFolder();
let browser: BrowserContext;

beforeAll(async () => {
  browser = await launchProfile(profile.path);
});
afterEach(async () => {
  for (const page of browser.pages().slice(1)) await page.close();
});
afterAll(async () => {
  await browser?.close();
  profile.remove();
});

/** So little memory that searches must go to the database. */
const FORGETFUL = { memoryBudget: 1024 };

const originOf = (tab: Page) => new URL(tab.url()).origin;

test('a browser that is killed while it writes loses nothing that was acknowledged', () =>
  killBrowserRepeatedly(1, seeded(1)));

test.each([
  { kind: 'with Web Locks', locks: true, address: (url: string) => url },
  { kind: 'on plain HTTP', locks: false, address: insecure },
])('three tabs write, merge and search at once $kind, and each hears of the others', async ({ locks, address }) => {
  const writers = ['a', 'b', 'c'];
  const tabs = await Promise.all(writers.map(() => openTab(browser, 'shared', FORGETFUL, address(site.url))));
  expect(await tabs[0].evaluate(() => 'locks' in navigator)).toBe(locks);
  const work = async ([writer, neighbour]: string[]) => {
    let isDone = false;
    const writing = tools.write(index, writer, 1, 9).finally(() => (isDone = true));
    while (!isDone) await Promise.all([tools.verify(index, neighbour), new Promise((done) => setTimeout(done, 100))]);
    await writing;
  };
  await Promise.all(tabs.map((tab, i) => tab.evaluate(work, [writers[i], writers[(i + 1) % 3]])));

  await tabs[0].evaluate(() => index.add({ id: 'last' }));
  const { documents } = await tabs[0].evaluate(() => index.stats());
  for (const tab of tabs) {
    await expect.poll(() => tab.evaluate(() => events.at(-1)?.documents)).toBe(documents);
    const held = await tab.evaluate((all) => Promise.all(all.map((writer) => tools.verify(index, writer))), writers);
    expect(held).toEqual([9, 9, 9]);
  }
  expect(await tabs[1].evaluate(() => index.check())).toMatchObject({ ok: true });
});

test('a full quota refuses a change whole, and the index goes on', async () => {
  // An origin of its own, whose quota the browser has not looked up and remembered yet.
  const url = site.url.replace('127.0.0.1', 'localhost');
  const session = await browser.newCDPSession(browser.pages()[0]);
  await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(url).origin, quotaSize: 1_500_000 });
  const tab = await openTab(browser, 'full', {}, url);
  const outcome = await tab.evaluate(async () => {
    await tools.write(index, 'a', 1, 2);
    const large = { id: 'large', attachment: tools.noise(1, 1_000_000) };
    const { name, code } = await index.add([{ id: 'small' }, large]).catch((error) => error);
    await tools.write(index, 'a', 3, 3);
    await index.merge();
    const refused = [await index.get('small'), await index.get('large')];
    return { name, code, refused, step: await tools.verify(index, 'a'), ok: (await index.check()).ok };
  });
  expect(outcome).toEqual({
    name: 'StorageError',
    code: 'QUOTA_EXCEEDED',
    refused: [undefined, undefined],
    step: 3,
    ok: true,
  });
  await expect.poll(() => tab.evaluate(() => tools.storedFiles('full'))).toBe(1);
});

test.each(['evicted', 'deleted by another tab'])('an open index that is %s is empty, and works', async (name) => {
  const tab = await openTab(browser, name, FORGETFUL);
  await tab.evaluate(() => tools.write(index, 'a', 1, 3));
  if (name === 'evicted') {
    const session = await browser.newCDPSession(tab);
    await session.send('Storage.clearDataForOrigin', { origin: originOf(tab), storageTypes: 'indexeddb' });
  } else {
    await (await openTab(browser, 'another')).evaluate((name) => quern.deleteIndex(name), name);
  }
  await expect.poll(() => tab.evaluate(() => events.at(-1)?.documents)).toBe(0);
  expect(await tab.evaluate(() => tools.verify(index, 'a'))).toBe(0);

  await tab.evaluate(() => tools.write(index, 'a', 1, 2));
  const fresh = await openTab(browser, name, { schema: undefined });
  expect(await fresh.evaluate(() => tools.verify(index, 'a'))).toBe(2);
  expect(await fresh.evaluate(async () => Object.keys((await index.stats()).schema).sort())).toEqual([
    'body',
    'step',
    'writer',
  ]);
});

test.each(['lost', 'altered'])('a record that is %s is reported, and repair drops its segment', async (name) => {
  const tab = await openTab(browser, name, { mergePolicy: false });
  const outcome = await tab.evaluate(async (name) => {
    await index.add({ id: 'kept', body: 'stone' });
    await index.add({ id: 'harmed', body: 'stone' });
    const { segmentDetails } = await index.stats();
    await index.close();

    const database = await tools.raw(name);
    const key = [(await database.get('commit', 0)).files.get(segmentDetails[1].name), 0];
    const pages: Uint8Array[] = await database.get('pages', key);
    for (const page of pages) page[0] ^= 1;
    await (name === 'lost' ? database.delete('pages', key) : database.put('pages', pages, key));
    database.close();

    const reopened = await quern.openIndex(name);
    const error = await reopened.search('stone').catch((error) => error.name);
    const { droppedDocuments } = await reopened.check({ repair: true });
    return [error, droppedDocuments, (await reopened.search('stone')).hits.map(({ id }) => id)];
  }, name);
  expect(outcome).toEqual(['CorruptIndexError', 1, ['kept']]);
});
