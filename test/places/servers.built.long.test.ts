import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { execute, installPacked, writeFiles } from '../packaging/project.ts';
import { type Site, serve } from '../support/serve.ts';
import { makeFolder } from '../support/temporary.ts';
import { IMPORTS, publishInto, STORY, TOLD } from './story.ts';

const TOOLS = ['miniflare@4', 'jest@30', 'jest-environment-jsdom@30', 'fake-indexeddb@6', 'webpack@5', 'webpack-cli@6'];

const { path: project, remove } = makeFolder();
let site: Site;
beforeAll(async () => {
  await installPacked(project, ...TOOLS);
  await publishInto(join(project, 'published'));
  site = await serve({ folder: join(project, 'published') });
});
afterAll(async () => {
  await site?.close();
  remove();
});

const node = (folder: string, ...args: string[]) => execute(folder, process.execPath, ...args);
const newApp = (name: string, files: Record<string, string>) => writeFiles(join(project, name), files);
const bundle = (folder: string, options: object) =>
  build({ absWorkingDir: folder, entryPoints: ['main.mjs'], bundle: true, logLevel: 'error', ...options });

test('workerd, with an index for each request and one that they share', async () => {
  const folder = newApp('workerd', {
    'main.mjs': `${IMPORTS}${STORY}
      const shared = await openIndex(':memory:', { mergePolicy: false });
      for (let id = 0; id < 20; id++) await shared.add({ id, body: id ? 'sieve '.repeat(50000) : 'stone' });
      let remote;
      export default {
        async fetch() {
          remote ??= await openIndex('${site.url}');
          const totals = [(await shared.search('stone')).total, (await remote.search('mühle')).total];
          return Response.json([await story(':memory:', '${site.url}'), totals]);
        },
      };`,
    // With `cf: false`, Miniflare fetches nothing from Cloudflare.
    'run.mjs': `import { Miniflare } from 'miniflare';
      const flare = new Miniflare({ modules: true, scriptPath: 'worker.mjs', compatibilityDate: '2025-01-01', cf: false });
      const ask = async () => (await flare.dispatchFetch('http://localhost/')).text();
      console.log('[' + [await ask(), ...(await Promise.all([ask(), ask()]))] + ']');
      await flare.dispose();`,
  });
  // The conditions are Wrangler's.
  await bundle(folder, { format: 'esm', conditions: ['workerd', 'worker', 'browser'], outfile: 'worker.mjs' });
  expect(await node(folder, 'run.mjs')).toBe(`${JSON.stringify(Array(3).fill([TOLD, [1, 1]]))}\n`);
});

test('Jest with its default configuration, in Node and in jsdom', async () => {
  const spec = (head: string, location: string) => `${head}
    const { openIndex, DocumentError } = require('quern-search');
    require('quern-search/lang/de');
    require('quern-search/ui');
    ${STORY}
    test('the story', async () => expect(await story('${location}', '${site.url}')).toStrictEqual(${JSON.stringify(TOLD)}), 60000);
    test('documents and errors', async () => {
      const index = await openIndex(':memory:');
      await index.add({ id: 1, at: new Date(5), tags: ['a'] });
      expect(await index.get(1)).toStrictEqual({ id: 1, at: new Date(5), tags: ['a'] });
      await expect(index.add({})).rejects.toBeInstanceOf(DocumentError);
      await index.close();
    });`;
  // jsdom has no fetch, so tests bring their own. Written whole, the docblock would apply to this file.
  const jsdom = `/** @jest-${'environment'} jsdom */
    globalThis.fetch = (url) => new Promise((resolve, reject) => require('node:http').get(url, async (response) => {
      const bytes = Buffer.concat(await response.toArray());
      resolve({ ok: response.statusCode === 200, arrayBuffer: async () => new Uint8Array(bytes).buffer });
    }).on('error', reject));`;
  const fakeIndexedDB = `globalThis.structuredClone = (value) => require('node:v8').deserialize(require('node:v8').serialize(value));
    require('fake-indexeddb/auto');`;
  const folder = newApp('jest', {
    'package.json': '{}',
    'node.test.js': spec('', 'folder'),
    'jsdom.test.js': `${spec(jsdom, ':memory:')}
      test('the element', async () => {
        document.body.innerHTML = '<quern-search src="${site.url}"></quern-search>';
        const element = document.querySelector('quern-search');
        element.show('mühle');
        while (!element.shadowRoot.textContent.includes('Die alte')) await new Promise((resolve) => setTimeout(resolve, 20));
        element.remove();
      }, 60000);`,
    'indexeddb.test.js': spec(jsdom + fakeIndexedDB, 'notes'),
  });
  const report = JSON.parse(
    await node(folder, join(project, 'node_modules/jest/bin/jest.js'), '--json', '--runInBand'),
  );
  expect(report).toMatchObject({ success: true, numPassedTests: 7 });
});

/** Large enough for threads to be started. Each makes a segment. */
const SERVER = `import { openIndex } from 'quern-search'; ${STORY}
  (async () => {
    const index = await openIndex(':memory:', { threads: 2, schema: { body: { type: 'text', analyzer: 'german' } } });
    await index.add(Array.from({ length: 40000 }, (_, id) => ({ id, body: ('Häuser ' + id + ' ').repeat(30) })));
    const { total } = await index.search('haus', { count: 'exact' });
    const { segments } = await index.stats();
    console.log(JSON.stringify([total, segments, await story('folder', process.argv[2])]));
    await index.close();
  })();`;

test('a server bundled to one CommonJS file, with threads and a language that it does not import', async () => {
  const folder = newApp('commonjs', { 'main.mjs': SERVER });
  await bundle(folder, { platform: 'node', outfile: 'server.cjs' });
  expect(JSON.parse(await node(folder, 'server.cjs', site.url))).toEqual([40000, 1, TOLD]);
});

test('the same server, bundled by webpack and moved away from its packages', async () => {
  const folder = newApp('webpack', { 'main.mjs': SERVER });
  const away = makeFolder();
  const options = ['--mode', 'production', '--target', 'node', '--entry', './main.mjs', '--output-path', away.path];
  expect(await node(folder, join(project, 'node_modules/webpack/bin/webpack.js'), ...options)).toContain(
    'compiled successfully',
  );
  expect(JSON.parse(await node(away.path, 'main.js', site.url).finally(away.remove))).toEqual([40000, 2, TOLD]);
});
