// dist/standalone needs no bundler: quern.js and ui.js for the page, worker.js with its parts, and lang/*.js.
import { existsSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { build as bundleEach } from 'esbuild';
import { build as bundle } from 'rolldown';
import { BROWSERS, source } from './files.js';
import { shippedLanguages } from './languages.js';
import { manglePrivateNames } from './private-names.js';

/** Modules that load on demand, but that every site search needs: they go in the worker's first download. */
const FIRST_SEARCH = ['worker/host.ts', 'lang/catalog.ts'].map(source);

export async function buildStandalone(out) {
  const dir = join(out, 'standalone');
  await buildLanguages(dir);
  if (!existsSync(source('engine/engine.ts'))) return;
  const mangle = manglePrivateNames();
  const build = (input, output, plugin) =>
    bundle({
      input,
      platform: 'browser',
      transform: { target: BROWSERS },
      plugins: [plugin, mangle],
      output: { dir, minify: true, ...output },
    });
  await Promise.all([
    build({ quern: source('browser.ts') }, { codeSplitting: false }, standaloneStarter),
    existsSync(source('ui.ts')) && build({ ui: source('ui.ts') }, { codeSplitting: false }, apiBeside),
    buildWorker(build),
  ]);
}

/**
 * worker.js is only a few lines that import engine-HASH.js. Were the engine in it, the parts that load later would
 * import worker.js, and WebKit runs a worker's own script a second time when it is imported.
 */
function buildWorker(build) {
  const firstSearch = new Set();
  const findFirstSearch = {
    name: 'first-search',
    buildEnd() {
      const visit = (id) => {
        if (firstSearch.has(id)) return;
        firstSearch.add(id);
        this.getModuleInfo(id).importedIds.forEach(visit);
      };
      FIRST_SEARCH.forEach(visit);
    },
  };
  const groups = [{ name: 'engine', test: (id) => firstSearch.has(id) }];
  return build(
    { worker: source('worker/standalone-main.ts') },
    { chunkFileNames: '[name]-[hash].js', codeSplitting: { groups } },
    findFirstSearch,
  );
}

/** Each language is one file with no imports, since bundlers copy it as it is. */
async function buildLanguages(dir) {
  const entryPoints = (await shippedLanguages()).map(({ code }) => source(`lang/${code}.ts`));
  const output = { outdir: join(dir, 'lang'), format: 'esm', target: BROWSERS, minify: true, charset: 'utf8' };
  await bundleEach({ entryPoints, bundle: true, ...output });
}

/** A plugin that gives `replacement` wherever the module `path` of src is imported. */
function replacing(path, replacement) {
  return {
    name: 'replace-module',
    async resolveId(specifier, importer) {
      const resolved = importer && (await this.resolve(specifier, importer));
      return resolved && normalize(resolved.id) === source(path) ? replacement : null;
    },
  };
}

const standaloneStarter = replacing('worker/start-worker.ts', source('worker/start-standalone-worker.ts'));
const apiBeside = replacing('browser.ts', { id: './quern.js', external: true });
