import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../support/find-chromium.ts';
import { run, serveLibrary, visit } from './site.ts';

test('a page with an open index enters the back-forward cache, and the index works when it returns', async () => {
  const site = await serveLibrary();
  const browser = await chromium.launch({ ...findChromium(), ignoreDefaultArgs: ['--disable-back-forward-cache'] });
  onTestFinished(async () => void (await Promise.all([browser.close(), site.close()])));
  const page = await visit(await browser.newContext(), site);
  await run(page, async (quern) => {
    const index = await quern.openIndex('notes');
    await index.add({ id: 1, body: 'stone' });
    await index.sync();
    // Playwright cannot reach a restored page, so the page reports by a request.
    addEventListener('pageshow', async () => {
      await index.add({ id: 2, body: 'stone' });
      await fetch(`/found/${(await index.search('stone')).total}`);
    });
  });
  await page.goto(site.url);
  await page.evaluate(() => void setTimeout(() => history.back()));
  await expect.poll(() => site.requests).toContain('/found/2');
});
