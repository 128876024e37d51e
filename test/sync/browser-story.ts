import { expect, onTestFinished } from 'vitest';
import { launchProfile } from '../support/chromium.js';
import { temporaryFolder } from '../support/temporary.js';
import { run, serveLibrary, visit } from '../worker/site.js';
import { answers, SEARCHES } from './publisher.js';

interface Host {
  url: URL;
  /** The names of the files that were requested since the last call. */
  take(): string[] | Promise<string[]>;
  goOffline(): unknown;
  behave(): unknown;
}

export const open = (page, url, options = {}) =>
  run(
    page,
    async (quern, [href, given]) => {
      globalThis.index = await quern.openIndex(new URL(href), given);
    },
    [url, options],
  );

export const answersIn = (page, searches = SEARCHES) =>
  run(page, (_, given) => Promise.all(given.map(([query, options]) => index.search(query, options))), searches);

export const sync = (page) =>
  run(page, async () => {
    let last;
    await index.sync({ onProgress: (progress) => (last = progress) });
    return last;
  });

const keptKeys = (page) =>
  run(page, async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open((await indexedDB.databases())[0].name));
    return result(database.transaction('kept').objectStore('kept').getAllKeys()).finally(() => database.close());
  });

/** A page on another origin searches lazily, syncs, restarts with no host, and follows two changes. */
export async function browserStory(site, host: Host) {
  const app = await serveLibrary();
  const profile = temporaryFolder();
  let browser = await launchProfile(profile);
  onTestFinished(async () => {
    await browser.close();
    await app.close();
  });
  let page = await visit(browser, app);

  await open(page, host.url);
  const [first, ...others] = SEARCHES;
  expect(await answersIn(page, [first])).toEqual(await answers(site.source, [first]));
  const fetchedLazily = await host.take();
  expect(fetchedLazily.length).toBeLessThan(site.report.files / 2);

  await host.goOffline();
  await page.reload();
  await open(page, host.url);
  expect(await answersIn(page, [first])).toEqual(await answers(site.source, [first]));
  const failure = await run(
    page,
    (quern, [query, options]) => index.search(query, options).catch((e) => [e instanceof quern.NetworkError, e.code]),
    others[2],
  );
  expect(failure).toEqual([true, 'OFFLINE']);

  await host.behave();
  await host.take();
  expect(await sync(page)).toEqual({ done: site.report.bytes, total: site.report.bytes });
  expect((await host.take()).filter((name) => fetchedLazily.includes(name))).toEqual(['quern.json']);

  await host.goOffline();
  await browser.close();
  browser = await launchProfile(profile);
  page = await visit(browser, app);
  await open(page, host.url);
  const before = await answers(site.source);
  expect(before.every(({ hits }) => hits.length > 0)).toBe(true);
  expect(await answersIn(page)).toEqual(before);

  await host.behave();
  const otherTab = await visit(browser, app);
  await open(otherTab, host.url);
  const { writtenFiles } = await site.change(2, 20);
  const after = await answers(site.source);
  expect(after).not.toEqual(before);
  expect(await answersIn(page)).toEqual(before);
  await host.take();
  await sync(page);
  expect(await host.take()).toHaveLength(1 + writtenFiles);
  expect(await answersIn(page)).toEqual(after);
  await expect.poll(() => answersIn(otherTab)).toEqual(after);
  await otherTab.close();

  await sync(page);
  expect(await host.take()).toEqual(['quern.json']);

  await page.reload();
  await open(page, host.url, { pollInterval: 50 });
  const { files } = await site.rebuild(3);
  await expect.poll(() => answersIn(page)).toEqual(await answers(site.source));
  await expect.poll(async () => (await keptKeys(page)).filter((key) => key.includes('-')).length).toBe(files);

  const databases = await run(
    page,
    async (quern, href) => {
      await index.close();
      await quern.deleteIndex(new URL(href));
      return indexedDB.databases();
    },
    host.url,
  );
  expect(databases).toEqual([]);
}
