// dist/lib is src file for file, so that all entries share one registry of analyzers and one set of error classes.
import { execFile } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { build as transpile } from 'esbuild';
import { build as bundle } from 'rolldown';
import { BROWSERS, filesUnder, ROOT, source, write } from './files.js';
import { shippedLanguages } from './languages.js';

export async function buildLibrary(out) {
  const lib = join(out, 'lib');
  await Promise.all([buildModules(lib), buildDeclarations(lib), writeLanguageEntries(out)]);
}

async function buildModules(lib) {
  const isBundledOnly = (file) => /[\\/]worker[\\/](main|standalone-main|start-standalone-worker)\.ts$/.test(file);
  const entryPoints = filesUnder('src').filter((file) => /(?<!\.d)\.ts$/.test(file) && !isBundledOnly(file));
  await transpile({ entryPoints, outdir: lib, outbase: source(''), format: 'esm', target: 'es2022' });
  if (existsSync(join(lib, 'cli/main.js'))) chmodSync(join(lib, 'cli/main.js'), 0o755);
  if (!existsSync(source('engine/engine.ts'))) return;
  // Bundlers differ in what a worker may import, so theirs imports nothing.
  await bundle({
    input: source('worker/main.ts'),
    platform: 'browser',
    transform: { target: BROWSERS },
    output: { file: join(lib, 'worker/main.js'), codeSplitting: false, comments: { jsdoc: false } },
  });
}

/** Types are checked by `npm run typecheck`, not here. */
async function buildDeclarations(lib) {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  const options = ['--noCheck', '--noEmit', 'false', '--declaration', '--emitDeclarationOnly'];
  await promisify(execFile)(process.execPath, [tsc, '-p', ROOT, ...options, '--rootDir', source(''), '--outDir', lib]);
}

/** What `quern-search/lang/*` and `quern-search/core/lang/*` lead to. */
async function writeLanguageEntries(out) {
  for (const { code, name } of await shippedLanguages()) {
    write(
      join(out, `lang/register/${code}.js`),
      `import { languageAnalyzer } from '../../lib/analysis/language.js';
import { registerAnalyzer } from '../../lib/analysis/registry.js';
import language from '../../lib/lang/${code}.js';

registerAnalyzer(languageAnalyzer(language));
export default language;
`,
    );
    write(join(out, `lang/register/${code}.d.ts`), `export { default } from '../../lib/lang/${code}.js';\n`);
    // Vite would turn a small file into a data: URL, which a Content-Security-Policy refuses.
    write(
      join(out, `lang/browser/${code}.js`),
      `import { languageUrls } from '../../lib/worker/language-urls.js';

languageUrls().${name} = new URL('../../standalone/lang/${code}.js?no-inline', import.meta.url).href;
`,
    );
    write(join(out, `lang/browser/${code}.d.ts`), 'export {};\n');
  }
}
