import { describe, expect, test } from 'vitest';
import { run, useBrowser, visit } from '../worker/site.js';
import { answersIn, browserStory, open, sync } from './browser-story.js';
import { answers, hosted } from './publisher.js';

test('a page searches what Node published, syncs it, restarts offline, and follows changes', async () => {
  const site = await hosted(1000);
  await browserStory(site, site.host);
});

describe('in a page', () => {
  const browser = useBrowser();

  test('storage that is cleared under an open index is filled again', async () => {
    const [site, page] = [await hosted(50), await browser.newPage()];
    await open(page, site.host.url, { memoryBudget: 0 });
    await sync(page);
    const session = await browser.context.newCDPSession(page);
    const { origin } = new URL(browser.site.url);
    const ways = [
      () => session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' }),
      () => run(page, (quern, href) => quern.deleteIndex(new URL(href)), site.host.url),
    ];
    for (const clear of ways) {
      await clear();
      site.host.behave();
      expect(await sync(page)).toEqual({ done: site.report.bytes, total: site.report.bytes });
      site.host.goOffline();
      expect(await answersIn(page)).toEqual(await answers(site.source));
    }
  });

  test('a redeploy is recovered from, though errors come with no CORS headers', async () => {
    const [site, page] = [await hosted(100), await browser.newPage()];
    await open(page, site.host.url);
    await site.rebuild(2);
    await site.rebuild(3);
    site.host.intercept = ({ content, response }) => content || response.removeHeader('access-control-allow-origin');
    expect(await answersIn(page)).toEqual(await answers(site.source));
  });

  test('full storage fails a sync by name, but no search', async () => {
    const site = await hosted(100);
    const context = await browser.context.browser().newContext();
    const page = await visit(context, browser.site);
    const session = await context.newCDPSession(page);
    await session.send('Storage.overrideQuotaForOrigin', { origin: new URL(browser.site.url).origin, quotaSize: 9000 });
    await open(page, site.host.url);
    expect(await run(page, () => index.sync().catch(({ name, code }) => [name, code]))).toEqual([
      'StorageError',
      'QUOTA_EXCEEDED',
    ]);
    expect(await answersIn(page)).toEqual(await answers(site.source));
  });
});
