import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { type Site, serve } from '../support/chromium.js';

/** Builds the demo into a sub-path of `folder`. */
export async function buildDemo(folder: string, mode: 'sample' | 'production'): Promise<void> {
  const command = ['node_modules/vite/bin/vite.js', 'build', 'demo', '--mode', mode, '--outDir', join(folder, 'app')];
  await promisify(execFile)(process.execPath, command, { env: { ...process.env, NODE_ENV: 'production' } });
}

/** Serves what `buildDemo` built. */
export async function serveDemo(folder: string): Promise<Site> {
  const site = await serve({ folder });
  return { ...site, url: `${site.url}app/` };
}

/** Resolves once the service worker has the app's files. */
export function untilInstalled(page: Page): Promise<void> {
  return page.getByText('App works offline').waitFor();
}

/** The headings of the hits that are shown. */
export function headings(page: Page): Promise<string[]> {
  return page.locator('.hit h2:visible').allInnerTexts();
}

/** The page's own search box. */
export function searchBox(page: Page) {
  return page.getByRole('searchbox');
}

/** Presses a button, found by how its name starts. */
export function press(page: Page, name: string): Promise<void> {
  return page
    .getByRole('button', { name: new RegExp(`^${name}`) })
    .first()
    .click();
}
