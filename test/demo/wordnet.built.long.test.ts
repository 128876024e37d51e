import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchProfile } from '../support/chromium.js';
import { makeFolder, temporaryFolder } from '../support/temporary.js';
import { buildDemo, headings, press, searchBox, serveDemo, untilInstalled } from './demo.js';
import { longTasksDuring } from './main-thread.js';

const folder = makeFolder();
beforeAll(() => buildDemo(folder.path, 'production'));
afterAll(folder.remove);

async function startBrowser(profile: string, url: string) {
  const context = await launchProfile(profile);
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

async function expectWholeDictionary(page: Page) {
  await searchBox(page).fill('');
  await expect.poll(() => page.locator('#summary').innerText()).toMatch(/^117,791 entries/);
  for (const [text, first] of [
    ['fear of heights', 'acrophobia'],
    ['dog', 'dog, domestic dog, Canis familiaris'],
    ['ice crea', 'ice cream, icecream'],
    ['mill', 'factory, mill, manufacturing plant, manufactory'],
    ['icecream', 'ice cream, icecream'],
    ['serendipty', 'serendipity'],
  ]) {
    await searchBox(page).fill(text);
    await expect.poll(async () => (await headings(page))[0]).toBe(first);
  }
}

test.for([
  { button: 'Index it here', progress: /^[\d,]+ of 117,791$/, done: 'Indexed on this device' },
  { button: 'Sync', progress: /^[\d.]+ MB of [\d.]+ MB$/, done: 'Synced to this device' },
])('after "$button" and a restart, all of WordNet is there, online and offline', async ({ button, progress, done }) => {
  const site = await serveDemo(folder.path);
  onTestFinished(site.close);
  const profile = temporaryFolder();

  const first = await startBrowser(profile, site.url);
  await press(first, button);
  await first.getByText(progress).waitFor();
  await press(first, 'Cancel');
  const longTasks = await longTasksDuring(first, async () => {
    await press(first, button);
    await first.getByText(done).waitFor({ timeout: 600_000 });
  });
  console.info(`${await first.locator('#storage-status').innerText()}; main-thread tasks over 50 ms: [${longTasks}]`);
  await untilInstalled(first);
  await first.context().close();

  site.requests.length = 0;
  const second = await startBrowser(profile, site.url);
  await second.getByText(done, { exact: true }).waitFor();
  await expectWholeDictionary(second);
  expect(site.requests.filter((path) => /\/wordnet\/(entries\/|.*\.bin$)/.test(path))).toEqual([]);
  await second.context().close();

  await site.close();
  await expectWholeDictionary(await startBrowser(profile, site.url));
});
