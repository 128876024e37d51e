import type { BrowserContext } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { bundle, insecure, launchProfile, type Site, serve } from '../support/chromium.js';
import { makeFolder } from '../support/temporary.js';
import { CONTRACT } from './contract.js';
import type { Kit } from './indexeddb-page.js';

declare const kit: Kit;

const profile = makeFolder();
let browser: BrowserContext;
let site: Site;

beforeAll(async () => {
  const script = await bundle(new URL('./indexeddb-page.ts', import.meta.url));
  site = await serve({ files: { '/index.html': '<script type="module" src="kit.js"></script>', '/kit.js': script } });
  browser = await launchProfile(profile.path);
});

afterAll(async () => {
  await browser?.close();
  await site?.close();
  profile.remove();
});

async function openTab(url = site.url) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(url);
  return page;
}

/** The tab that the browser starts with, for cases that leave a page as they found it. */
async function sharedTab(url = site.url) {
  const [page] = browser.pages();
  if (page.url() !== url) await page.goto(url);
  return page;
}

describe.each([
  { kind: 'with Web Locks', locks: true, address: (url: string) => url },
  { kind: 'on plain HTTP', locks: false, address: insecure },
])('$kind', ({ locks, address }) => {
  test.each(Object.keys(CONTRACT))('%s', async (name) => {
    const page = await sharedTab(address(site.url));
    expect(await page.evaluate(() => 'locks' in navigator)).toBe(locks);
    await page.evaluate((name) => kit.runCase(kit.CONTRACT[name], () => kit.open(name)), name);
  });

  test('nothing is left of aborted, abandoned and dropped files', async () => {
    const page = await sharedTab(address(site.url));
    const counts = await page.evaluate(async () => {
      const directory = await kit.open('tidy');
      const writer = await directory.createFile();
      for (const page of kit.largeFile()) await writer.append(page);
      await writer.abort();
      await (await kit.stage(directory, kit.A, kit.largeFile())).close();
      await kit.commitFile(directory, 1, kit.A);
      await kit.commitFile(directory, 2, kit.B, [kit.A]);
      const file = await directory.openFile(kit.A);
      await kit.commitFile(directory, 3, kit.C);
      const whileOpen = await kit.census('tidy');
      await file.close();
      return [whileOpen, await kit.census('tidy')];
    });
    expect(counts).toEqual([
      { files: 2, loose: 1 },
      { files: 1, loose: 0 },
    ]);
  });

  test("a closed tab's staged files are swept, and not before", async () => {
    const [writer, sweeper] = [await openTab(address(site.url)), await openTab(address(site.url))];
    await writer.evaluate(async () => void (await kit.stage(await kit.open('sweep'), kit.A, kit.largeFile())));
    const sweep = () =>
      sweeper.evaluate(async () => {
        await (await (await kit.open('sweep')).createFile()).abort();
        return kit.census('sweep');
      });
    expect(await sweep()).toEqual({ files: 1, loose: 1 });
    await writer.close();
    if (!locks) await sweeper.evaluate('Date.now = ((later) => () => later)(Date.now() + 2 * 3_600_000); 0');
    await expect.poll(sweep).toEqual({ files: 0, loose: 0 });
  });
});

test('locked writers take turns', async () => {
  await (await sharedTab()).evaluate(() => kit.runCase(kit.lockedWritersTakeTurns, () => kit.open('turns')));
});

test('a lock that is never released is taken over', async () => {
  const committed = await (await openTab()).evaluate(async () => {
    const [stuck, other] = [await kit.open('stuck'), await kit.open('stuck')];
    await new Promise((held) => stuck.withLock(() => new Promise(() => held(0))));
    const calm = kit.hurry();
    return other.withLock(() => calm() && kit.commit(other, 1, []));
  });
  expect(committed).toBe(true);
});

test('a small commit is one strict transaction', async () => {
  const writes = await (await openTab()).evaluate(async () => {
    const directory = await kit.open('small');
    const durabilities: string[] = [];
    const { transaction } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      const started = transaction.apply(this, args);
      if (started.mode === 'readwrite') durabilities.push(started.durability);
      return started;
    };
    await kit.commitFile(directory, 1, kit.A);
    await kit.commitFile(directory, 2, kit.B);
    return durabilities;
  });
  expect(writes).toEqual(['strict', 'strict']);
});

test('after the index is destroyed, an open directory is told, finds it empty, and refuses half a file', async () => {
  const outcome = await (await sharedTab()).evaluate(async () => {
    const directory = await kit.open('doomed');
    await kit.commitFile(directory, 1, kit.A);
    const file = await directory.openFile(kit.A);
    const writer = await directory.createFile();
    for (const page of kit.largeFile()) await writer.append(page);
    const told = new Promise<void>((resolve) => directory.watch(resolve));
    await kit.destroy('doomed');
    await told;
    for (const page of kit.largeFile()) await writer.append(page);
    const half = await writer.finish(kit.B);
    return [
      await directory.readCommit(),
      await kit.codeOf(file.readPages([0])),
      await kit.commit(directory, 1, [kit.B], [half]),
      await kit.commit(directory, 1, []),
    ];
  });
  expect(outcome).toEqual([undefined, 'MISSING_FILE', false, true]);
});

test('a connection that is lost is made again and told of, and one that keeps failing is an error', async () => {
  const codes = await (await openTab()).evaluate(async () => {
    const directory = await kit.open('lost');
    await kit.commitFile(directory, 1, kit.A);
    const { transaction } = IDBDatabase.prototype;
    let dead: IDBDatabase | 'all' | undefined;
    IDBDatabase.prototype.transaction = function (...args) {
      dead ??= this;
      if (dead !== 'all' && dead !== this) return transaction.apply(this, args);
      throw new DOMException('Connection to Indexed Database server lost.', 'UnknownError');
    };
    const told = new Promise<void>((resolve) => directory.watch(resolve));
    const once = await kit.codeOf(kit.commitFile(directory, 2, kit.B));
    await told;
    dead = 'all';
    const always = await kit.codeOf(directory.readCommit());
    IDBDatabase.prototype.transaction = transaction;
    return [once, always, (await directory.readCommit())?.generation];
  });
  expect(codes).toEqual(['no error', 'STORAGE_FAILED', 2]);
});

test('a delete that a connection blocks is an error, as is what waits behind it', async () => {
  const codes = await (await openTab()).evaluate(async () => {
    const directory = await kit.open('blocked');
    await kit.commitFile(directory, 1, kit.A);
    const blocker = await kit.raw('blocked');
    const calm = kit.hurry();
    const told = new Promise<void>((resolve) => directory.watch(resolve));
    const destroying = await kit.codeOf(kit.destroy('blocked'));
    await told;
    const reading = await kit.codeOf(directory.readCommit());
    calm();
    blocker.close();
    return [destroying, reading, await directory.readCommit()];
  });
  expect(codes).toEqual(['STORAGE_UNAVAILABLE', 'STORAGE_UNAVAILABLE', undefined]);
});

test("an open directory lets a newer release upgrade the database, and then leaves that release's data alone", async () => {
  const outcome = await (await sharedTab()).evaluate(async () => {
    const directory = await kit.open('upgraded');
    await kit.commitFile(directory, 1, kit.A);
    await new Promise((resolve) => Object.assign(indexedDB.open('quern:upgraded', 2), { onsuccess: resolve }));
    const codes = [await kit.codeOf(directory.readCommit()), await kit.codeOf(kit.commit(directory, 2, []))];
    return [...codes, await kit.census('upgraded')];
  });
  expect(outcome).toEqual(['UNSUPPORTED_FORMAT', 'UNSUPPORTED_FORMAT', { files: 1, loose: 0 }]);
});

test('a missing or malformed commit record is damage, not an empty index', async () => {
  const codes = await (await sharedTab()).evaluate(async () => {
    const directory = await kit.open('headless');
    await kit.commitFile(directory, 1, kit.A);
    const database = await kit.raw('headless');
    await database.put('commit', { generation: 1 }, 0);
    const malformed = await kit.codeOf(directory.readCommit());
    await database.delete('commit', 0);
    return [malformed, await kit.codeOf(directory.readCommit()), await kit.codeOf(kit.commit(directory, 1, []))];
  });
  expect(codes).toEqual(['CORRUPT_INDEX', 'CORRUPT_INDEX', 'CORRUPT_INDEX']);
});

test('a browser without IndexedDB gives a typed error', async () => {
  const codes = await (await openTab()).evaluate(async () => {
    Object.defineProperty(window, 'indexedDB', { value: undefined });
    return [await kit.codeOf((await kit.open('none')).readCommit()), await kit.codeOf(kit.destroy('none'))];
  });
  expect(codes).toEqual(['STORAGE_UNAVAILABLE', 'STORAGE_UNAVAILABLE']);
});
