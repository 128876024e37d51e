// dist/standalone needs no bundler: quern.js and ui.js for the page, worker.js with its parts, and lang/*.js.
import { join } from 'node:path';
import { build as bundle } from 'rolldown';
import { BROWSERS, source, write } from './files.js';
import { shippedLanguages } from './languages.js';
import { licensesOf } from './licenses.js';

const BUNDLED_PACKAGES = ['comlink', 'fflate', 'idb', 'opencc-js', 'porter2', '@orama/stemmers', '@orama/stopwords'];
/** The engine with no worker. It is one file, since a service worker cannot `import()`. */
const IN_THREAD = 'in-thread';

/** Writes the folder `standalone` in `out`. Each entry is bundled alone, so that it is one request. */
export async function buildStandalone(out) {
  const dir = join(out, 'standalone');
  const languages = (await shippedLanguages()).map(({ code }) => [`lang/${code}`, `lang/${code}.ts`]);
  const entries = [
    ['quern', 'standalone.ts'],
    [IN_THREAD, 'service-worker.ts'],
    ['ui', 'ui.ts'],
    ['worker', 'worker/standalone-main.ts'],
    ...languages,
  ];
  await bundle(
    entries.map(([name, file]) => ({
      input: { [name]: source(file) },
      platform: 'browser',
      transform: { target: BROWSERS },
      resolve: { alias: { './start-worker.js': source('worker/start-standalone-worker.ts') } },
      preserveEntrySignatures: 'allow-extension',
      checks: { bundlerTimings: false },
      output: { dir, minify: true, comments: false, codeSplitting: name !== IN_THREAD },
    })),
  );
  write(join(dir, 'LICENSES.txt'), licensesOf(BUNDLED_PACKAGES));
}
