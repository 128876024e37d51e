// dist/standalone needs no bundler: quern.js and ui.js for the page, worker.js with its parts, and lang/*.js.
import { readdirSync, readFileSync } from 'node:fs';
import { join, normalize } from 'node:path';
import { build as bundleEach } from 'esbuild';
import { build as bundle } from 'rolldown';
import { earlyHalves } from './early-half.js';
import { BROWSERS, ROOT, source, write } from './files.js';
import { LATER_PARTS } from './first-search.js';
import { shippedLanguages } from './languages.js';
import { plainExports } from './plain-exports.js';
import { findPrivateNames, manglePrivateNames } from './private-names.js';
import { minifyStyles } from './styles.js';

const BUNDLED_PACKAGES = ['comlink', 'idb', 'porter2', '@orama/stemmers', '@orama/stopwords'];

/** Writes the folder `standalone` in `out`. */
export async function buildStandalone(out) {
  const dir = join(out, 'standalone');
  await buildLanguages(dir);
  write(join(dir, 'LICENSES.txt'), BUNDLED_PACKAGES.map(licenseOf).join('\n\n'));
  const privateNames = await findPrivateNames();
  const build = (input, plugin, output = { codeSplitting: false }) =>
    bundle({
      input,
      platform: 'browser',
      transform: { target: BROWSERS },
      checks: { bundlerTimings: false },
      plugins: [plugin, manglePrivateNames(privateNames)],
      output: { dir, minify: true, comments: false, generatedCode: { symbols: false }, ...output },
    });

  const standaloneWorker = replacing('worker/start-worker.ts', source('worker/start-standalone-worker.ts'));
  await build({ quern: source('browser.ts') }, standaloneWorker);
  await build({ ui: source('ui.ts') }, [minifyStyles, standaloneWorker]);
  // worker.js is only a few lines that import engine-HASH.js. Were the engine in it, the parts that load later would
  // import worker.js, and WebKit runs a worker's own script a second time when it is imported.
  const halves = earlyHalves();
  const { output } = await build(
    { worker: source('worker/standalone-main.ts') },
    [halves, porter2AsModule, plainExports('engine')],
    {
      chunkFileNames: '[name]-[hash].js',
      codeSplitting: {
        groups: [{ name: 'engine', test: halves.isEarly }, ...LATER_PARTS],
      },
    },
  );
  const parts = output.filter(({ isEntry }) => !isEntry).map(({ fileName }) => `import './${fileName}';\n`);
  write(join(dir, 'parts.js'), parts.join(''));
}

/** As CommonJS it would need the bundler's helpers, which would then be one more file of the first download. */
const porter2AsModule = {
  name: 'porter2-as-module',
  transform: {
    filter: { id: /node_modules[\\/]porter2[\\/]/ },
    handler: (code) =>
      code.replace(/^Object.defineProperty\(exports.*/m, '').replace('exports.stem =', 'export const stem ='),
  },
};

/** Each language is one file with no imports, since bundlers copy it as it is. */
async function buildLanguages(dir) {
  const entryPoints = (await shippedLanguages()).map(({ code }) => source(`lang/${code}.ts`));
  const output = { outdir: join(dir, 'lang'), format: 'esm', target: BROWSERS, minify: true, charset: 'utf8' };
  await bundleEach({ entryPoints, bundle: true, ...output });
}

function licenseOf(name) {
  const folder = join(ROOT, 'node_modules', name);
  const { version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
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
