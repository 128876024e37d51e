import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { execute, writeFiles } from '../packaging/project.ts';
import { launchBrowser, type Site, serve } from '../support/chromium.ts';
import { makeFolder } from '../support/temporary.ts';
import { DIST } from '../worker/site.ts';
import { FILES } from './pages.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** A page that is served from a folder below the site's root, which is itself below the host's. */
const PAGE = '/manual/deep/page.html';

interface Visit extends BrowserContextOptions {
  /** Attributes of `<html>`. */
  html?: string;
}

/** One browser, and the manual with its index under a strict Content-Security-Policy, for a test file. */
export function useSite() {
  const folder = makeFolder();
  const files = {
    '/page.css': `html { color-scheme: light dark; font-family: sans-serif } .brand { --quern-accent: rgb(0, 90, 0) }
      .bar * { white-space: nowrap; text-transform: uppercase; letter-spacing: 1px; text-indent: 1em; font-family: monospace }`,
  };
  let browser: Browser;
  const shared = {} as { site: Site; visit(body: string, options?: Visit): Promise<Page> };

  beforeAll(async () => {
    const root = join(folder.path, 'manual');
    for (const [path, html] of Object.entries(FILES)) writeFiles(join(root, dirname(path)), { [basename(path)]: html });
    // A site with no filters.
    const plain = writeFiles(join(folder.path, 'plain'), {
      'a.html': '<html lang="en"><title>Rye</title><p>Sift the rye flour.',
      'b.html': '<html lang="en"><title>Wheat</title><p>Sift the wheat flour.',
    });
    const indexSite = (site: string) => execute(site, process.execPath, join(DIST, 'lib/cli/main.js'), 'site', '.');
    await Promise.all([root, plain].map(indexSite));
    const policy = "default-src 'self'; img-src data:";
    [browser, shared.site] = await Promise.all([
      launchBrowser(),
      serve({ folder: folder.path, files, headers: { 'content-security-policy': policy } }),
    ]);
  });
  afterAll(async () => {
    await browser?.close();
    await shared.site?.close();
    folder.remove();
  });

  /** Opens a page with this body. The test fails if the page throws or breaks its policy. */
  shared.visit = async (body, { html = 'lang="en"', ...options } = {}) => {
    files[PAGE] = `<!doctype html><html ${html}><title>Manual</title><link rel="icon" href="data:,">
      <meta name="viewport" content="width=device-width"><link rel="stylesheet" href="/page.css">
      <script type="module" src="../quern/ui.js"></script>
      <main><h1>Manual</h1>${body}<p><textarea aria-label="Comment"></textarea></main>`;
    const context = await browser.newContext(options);
    const page = await context.newPage();
    const problems: string[] = [];
    page.on('pageerror', ({ message }) => problems.push(message));
    page.on(
      'console',
      (message) => /violates .* Content Security Policy/.test(message.text()) && problems.push(message.text()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(problems).toEqual([]);
    });
    shared.site.requests.length = 0;
    await page.goto(new URL(PAGE, shared.site.url).href);
    return page;
  };
  return shared;
}

/** The status line, once no search is under way. */
export async function settled(page: Page): Promise<string | null> {
  await page.locator('.busy').waitFor({ state: 'detached' });
  return page.locator('[role=status]').textContent();
}

/** The text of the option that the combobox names as active. */
export function activeOption(page: Page): Promise<string> {
  return page.getByRole('combobox').evaluate((input) => {
    const option = (input.getRootNode() as ShadowRoot).getElementById(input.getAttribute('aria-activedescendant'));
    return (option.querySelector('.name') ?? option).textContent;
  });
}

/** What axe finds wrong with the page as it is now. */
export async function violations(page: Page, within = 'html'): Promise<string[]> {
  if (!(await page.evaluate('globalThis.axe !== undefined'))) await page.evaluate(AXE);
  return page.evaluate(async (within) => {
    const { violations } = await globalThis.axe.run(within, { preload: false, resultTypes: ['violations'] });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  }, within);
}
