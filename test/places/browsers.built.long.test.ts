import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { execute, installPacked, listings, writeFiles } from '../packaging/project.ts';
import { launchProfile, serve } from '../support/chromium.ts';
import { makeFolder, temporaryFolder } from '../support/temporary.ts';
import { IMPORTS, publishInto, STORY, TOLD } from './story.ts';

const { path: project, remove } = makeFolder();
// Vite 5 is too old for the plugin, and must not stop the install.
beforeAll(() => installPacked(project, 'vite@5'));
afterAll(remove);

async function newApp(name: string, files: Record<string, string>) {
  const folder = writeFiles(join(project, name), files);
  await publishInto(join(folder, 'published'));
  return folder;
}

const bundle = (folder: string, file: string, options = {}) =>
  build({
    entryPoints: [join(folder, file)],
    outdir: join(folder, 'dist'),
    bundle: true,
    logLevel: 'error',
    ...options,
  });

async function launch(args?: string[]) {
  const context = await launchProfile(temporaryFolder(), args);
  onTestFinished(() => context.close());
  return context;
}

async function visit(folder: string) {
  const site = await serve({ folder });
  onTestFinished(site.close);
  const page = await (await launch()).newPage();
  await page.goto(site.url);
  return page;
}

const PAGE_SCRIPT = `${IMPORTS}${STORY}globalThis.told = story('notes', new URL('/published/', location.href));`;

test("a page bundled to one IIFE by esbuild, and by Vite's library mode", async () => {
  const folder = await newApp('iife', {
    'main.js': PAGE_SCRIPT,
    'vite.config.mjs': `export default { build: { lib: { entry: 'main.js', name: 'app', formats: ['iife'], fileName: () => 'vite.js' } } };`,
  });
  await execute(folder, process.execPath, join(import.meta.dirname, '../../node_modules/vite/bin/vite.js'), 'build');
  await bundle(folder, 'main.js');
  for (const url of ['/dist/main.js', '/dist/vite.js']) {
    const page = await visit(folder);
    await page.addScriptTag({ url });
    expect(await page.evaluate('told')).toEqual(TOLD);
  }
});

test('a service worker, bundled to one file', async () => {
  const folder = await newApp('service', {
    'service.js': `${IMPORTS}${STORY}
      onmessage = (event) => event.waitUntil(
        story('notes', new URL('/published/', location.href)).catch(String).then((told) => event.ports[0].postMessage(told)));`,
  });
  await bundle(folder, 'service.js', { outdir: undefined, outfile: join(folder, 'sw.js') });
  const told = await (await visit(folder)).evaluate(async () => {
    await navigator.serviceWorker.register('/sw.js');
    const { port1, port2 } = new MessageChannel();
    (await navigator.serviceWorker.ready).active.postMessage(0, [port2]);
    return new Promise((resolve) => {
      port1.onmessage = ({ data }) => resolve(data);
    });
  });
  expect(told).toEqual(TOLD);
});

test("an MV3 extension: the docs' background, and a page with a worker, on an index that it ships", async () => {
  const folder = await newApp('extension', {
    ...listings('places.md', 'Extensions'),
    'page.html': '<!doctype html><script type="module" src="page.js"></script>',
    'page.js': `import { openIndex } from './quern/quern.js'; ${STORY}
      globalThis.told = story('notes', chrome.runtime.getURL('published/'));`,
  });
  cpSync(join(project, 'node_modules/quern-search/dist/standalone'), join(folder, 'quern'), { recursive: true });
  const context = await launch([`--disable-extensions-except=${folder}`, `--load-extension=${folder}`]);
  const background = context.serviceWorkers()[0] ?? (await context.waitForEvent('serviceworker'));
  const page = await context.newPage();
  await page.goto(new URL('page.html', background.url()).href);
  expect(await page.evaluate("chrome.runtime.sendMessage('mühlen')")).toEqual(['Die alte Mühle']);
  expect(await page.evaluate('told')).toEqual(TOLD);
});
