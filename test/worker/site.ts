import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { BrowserContext, Page } from 'playwright-core';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { launchBrowser, type Site, serve } from '../support/chromium.ts';

export const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

/** Where the test site keeps the standalone build: not at its root, and not beside its pages. */
export const LIBRARY = '/deep/assets/quern';

/** The standalone build by path, as it is now. */
export function standaloneFiles(): Record<string, string> {
  const folder = join(DIST, 'standalone');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.js'));
  return Object.fromEntries(
    names.map((name) => [`${LIBRARY}/${name.replaceAll('\\', '/')}`, readFileSync(join(folder, name), 'utf8')]),
  );
}

/** A site with the standalone build, under a strict Content-Security-Policy. `files` may be changed while it runs. */
export async function serveLibrary(extra: Record<string, string> = {}) {
  const files: Record<string, string> = {
    ...standaloneFiles(),
    '/deep/app/index.html':
      '<!doctype html><link rel="icon" href="data:,"><script type="module" src="app.js"></script>',
    '/deep/app/app.js': `import * as quern from '../assets/quern/quern.js'; globalThis.quern = quern;`,
    ...extra,
  };
  const site = await serve({ files, headers: { 'content-security-policy': "script-src 'self'" } });
  return { ...site, files };
}

export async function visit(context: BrowserContext, site: Pick<Site, 'url'>): Promise<Page> {
  const page = await context.newPage();
  await page.goto(`${site.url}deep/app/`);
  return page;
}

/** Runs a function in the page, with the library as its first argument. It can use nothing else from this side. */
export function run(page: Page, scenario: (quern, argument) => unknown, argument?: unknown) {
  return page.evaluate(`(${scenario})(globalThis.quern, ${JSON.stringify(argument)})`);
}

/** One browser and one site for a test file. */
export function useBrowser(extra?: () => Promise<Record<string, string>>) {
  const shared = {} as {
    context: BrowserContext;
    site: Awaited<ReturnType<typeof serveLibrary>>;
    /** A page for the running test. */
    newPage(): Promise<Page>;
  };
  beforeAll(async () => {
    shared.site = await serveLibrary(await extra?.());
    shared.context = await (await launchBrowser()).newContext();
  });
  afterAll(async () => {
    await shared.context?.browser()?.close();
    await shared.site?.close();
  });
  shared.newPage = async () => {
    const page = await visit(shared.context, shared.site);
    onTestFinished(() => page.close());
    return page;
  };
  return shared;
}
