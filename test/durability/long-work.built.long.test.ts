import type { Page } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { insecure, launchProfile } from '../support/chromium.js';
import { temporaryFolder } from '../support/temporary.js';
import { pause, processIds } from './model/tabs.js';
import { openTab, site } from './tabs.js';

/* Real tabs, and real time: long work beside a stream of small writes, and a sleep that outlasts every time-out. */

const STEMMED = { body: { type: 'text', analyzer: 'english' } } as const;

async function launch() {
  const browser = await launchProfile(temporaryFolder());
  onTestFinished(() => browser.close());
  return browser;
}

const fill = (tab: Page, first: number, count: number) =>
  tab.evaluate(
    ([first, count]) =>
      index.add(
        Array.from({ length: count }, (_, i) => ({ id: first + i, body: `milling ${tools.noise(first + i, 15)}` })),
      ),
    [first, count],
  );

test('a reindex does not bring back an index that another tab deleted and began again', async () => {
  const browser = await launch();
  const [slow, other] = [await openTab(browser, 'a'), await openTab(browser, 'a')];
  await fill(slow, 0, 14_000);
  // Long work pauses through `setImmediate` where there is one, and this one holds it there.
  const [worker] = slow.workers();
  await worker.evaluate('self.held = []; self.setImmediate = (resume) => held.push(resume); 0');
  const reindexed = slow.evaluate((schema) => index.reindex(schema), STEMMED);
  await expect.poll(() => worker.evaluate('held.length')).toBeGreaterThan(0);
  // The new index gets as many commits as the old one had.
  await other.evaluate(async () => {
    await quern.deleteIndex('a');
    await (await quern.openIndex('a', tools.OPTIONS)).add({ id: 'new', body: 'mills' });
  });
  await worker.evaluate('self.setImmediate = undefined; for (const resume of held) resume()');
  await reindexed;
  const fresh = await openTab(browser, 'a', { schema: undefined });
  expect(await fresh.evaluate(async () => [(await index.stats()).documents, !!(await index.get('new'))])).toEqual([
    1,
    true,
  ]);
});

describe.each([
  { kind: 'with Web Locks', address: (url: string) => url },
  { kind: 'on plain HTTP', address: insecure },
])('$kind', ({ address }) => {
  test('a long add, reindex and merge each end while another tab saves notes, and those get through', async () => {
    const browser = await launch();
    const open = () => openTab(browser, 'a', {}, address(site.url));
    const [slow, other] = [await open(), await open()];
    let saved = 0;
    const whileSaving = async (work: Promise<unknown>) => {
      const before = saved;
      let isDone = false;
      const done = work.finally(() => (isDone = true));
      for (; !isDone; saved++) {
        expect(saved - before, 'notes saved while the work goes on').toBeLessThan(500);
        await other.evaluate((n) => index.add({ id: `note ${n}`, body: 'mills' }), saved);
        await other.evaluate((n) => index.add({ id: 'draft', body: `mills ${n}` }), saved);
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      await done;
      return saved - before;
    };
    await fill(slow, 0, 20_000);
    await whileSaving(fill(slow, 15_000, 25_000));
    expect(await whileSaving(slow.evaluate((schema) => index.reindex(schema), STEMMED))).toBeGreaterThan(1);
    await whileSaving(slow.evaluate(() => index.merge()));
    const found = await other.evaluate(async () => {
      await index.refresh();
      return [(await index.search('body:mill', { syntax: 'lucene', count: 'exact' })).total, (await index.check()).ok];
    });
    expect(found).toEqual([40_000 + saved + 1, true]);
  });
});

test.runIf(process.platform !== 'win32')('a write in flight outlasts a sleep of 65 s', async () => {
  const browser = await launch();
  const tab = await openTab(browser, 'a');
  await fill(tab, 0, 1);
  // This transaction keeps the write's own waiting until the sleep is over.
  await tab.evaluate(async () => {
    const { store } = (await tools.raw('a')).transaction('commit', 'readwrite');
    Object.assign(globalThis, { isHeld: true });
    void (async () => {
      while (Reflect.get(globalThis, 'isHeld')) await store.get(0);
    })();
  });
  const written = tab.evaluate(() => index.add({ id: 1 }).catch((error) => error.message));
  await tab.waitForTimeout(2000);
  await pause([-(await processIds(browser, 'browser'))[0]], 65_000);
  await tab.waitForTimeout(500);
  await tab.evaluate('isHeld = false');
  expect([await written, await tab.evaluate(() => index.get(1))]).toEqual([undefined, { id: 1 }]);
});
