// dist/lib is src file for file, so that all entries share one registry of analyzers and one set of error classes.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { build as transpile } from 'esbuild';
import { build as bundle } from 'rolldown';
import { BROWSERS, filesUnder, source, write } from './files.js';
import { shippedLanguages } from './languages.js';
import { tsc } from './tsc.js';

/** Writes a module for each source file, and the worker as one bundle. */
export async function buildModules(lib) {
  const isBundledOnly = (file) => /[\\/](worker[\\/]main|any-platform|(start-)?standalone(-\w+)?)\.ts$/.test(file);
  const entryPoints = filesUnder('src').filter((file) => /(?<!\.d)\.ts$/.test(file) && !isBundledOnly(file));
  await transpile({ entryPoints, outdir: lib, outbase: source(''), format: 'esm', target: 'es2022' });
  chmodSync(join(lib, 'cli/main.js'), 0o755);
  // Bundlers differ in what a worker may import, so theirs imports nothing.
  await bundle({
    input: source('worker/main.ts'),
    platform: 'browser',
    transform: { target: BROWSERS },
    checks: { bundlerTimings: false },
    output: { file: join(lib, 'worker/main.js'), codeSplitting: false, comments: { jsdoc: false } },
  });
}

/** Writes the types, less what is marked as internal. */
export async function buildDeclarations(lib) {
  const options = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--stripInternal'];
  await tsc(...options, '--rootDir', source(''), '--outDir', lib);
}

/** What `quern-search/lang/*` and `quern-search/core/lang/*` lead to. */
export async function writeLanguageEntries(out) {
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
      `import { languageSources } from '../../lib/worker/language-sources.js';

languageSources.${name} = {
  url: () => new URL('../../standalone/lang/${code}.js?no-inline', import.meta.url).href,
  load: () => import('../../lib/lang/${code}.js'),
};
`,
    );
    write(join(out, `lang/browser/${code}.d.ts`), 'export {};\n');
  }
}
