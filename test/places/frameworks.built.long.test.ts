import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { execute, installPacked, listings, writeFiles } from '../packaging/project.ts';
import { launchBrowser, serve } from '../support/chromium.ts';
import { makeFolder } from '../support/temporary.ts';
import { publishInto } from './story.ts';

const TOOLS = ['vite@8', 'vue@3', '@vitejs/plugin-vue@6', 'svelte@5', '@sveltejs/kit@2', '@sveltejs/adapter-static@3'];

const { path: project, remove } = makeFolder();
beforeAll(() => installPacked(project, ...TOOLS));
afterAll(remove);

const { 'notes.js': NOTES } = listings('recipes.md', 'React');

/** Builds an app, and visits what it writes to `dist`. */
async function visit(name: string, files: Record<string, string>) {
  const folder = writeFiles(join(project, name), { 'package.json': '{ "type": "module" }', ...files });
  await execute(folder, process.execPath, join(project, 'node_modules/vite/bin/vite.js'), 'build');
  const [site, browser] = await Promise.all([serve({ folder: join(folder, 'dist') }), launchBrowser()]);
  onTestFinished(async () => void (await Promise.all([browser.close(), site.close()])));
  const page = await browser.newPage();
  await page.goto(site.url, { waitUntil: 'networkidle' });
  return page;
}

async function expectLiveSearch(page) {
  await page.locator('input').first().pressSequentially('haus');
  await expect.poll(() => page.textContent('output')).toBe('Häuser am Fluss');
  await page.evaluate("notes.then((index) => index.add({ id: 1, title: 'Das Haus' }))");
  await expect.poll(() => page.textContent('output')).toBe('Das Haus');
}

test("Vue's recipe", async () => {
  const page = await visit('vue', {
    ...listings('recipes.md', 'Vue'),
    'notes.js': `${NOTES}globalThis.notes = notes;`,
    'vite.config.js': "import vue from '@vitejs/plugin-vue'; export default { plugins: [vue()] };",
    'index.html': '<!doctype html><meta charset="utf-8"><div></div><script type="module" src="main.js"></script>',
    'main.js': "import { createApp } from 'vue'; import Search from './Search.vue'; createApp(Search).mount('div');",
  });
  await expectLiveSearch(page);
});

test("Svelte's recipe and the element, prerendered by SvelteKit", async () => {
  await publishInto(join(project, 'kit/static/quern'));
  const page = await visit('kit', {
    'src/routes/Search.svelte': listings('recipes.md', 'Svelte')['Search.svelte'],
    'src/routes/notes.js': `${NOTES}globalThis.notes = notes;`,
    'src/routes/+page.js': 'export const prerender = true;',
    'src/routes/+page.svelte': `<script>import 'quern-search/ui'; import Search from './Search.svelte';</script>
      <Search /><quern-search data-src="/quern/"></quern-search>`,
    'src/app.html': '<!doctype html><meta charset="utf-8">%sveltekit.head%<body><div>%sveltekit.body%</div></body>',
    'svelte.config.js': `import adapter from '@sveltejs/adapter-static';
      export default { kit: { adapter: adapter({ pages: 'dist' }) } };`,
    'vite.config.js': "import { sveltekit } from '@sveltejs/kit/vite'; export default { plugins: [sveltekit()] };",
  });
  await expectLiveSearch(page);
  await page.getByRole('combobox').fill('mühlen');
  await expect
    .poll(() => page.getByRole('option').allTextContents())
    .toEqual([expect.stringContaining('Die alte Mühle')]);
});
