// dist/lib is src file for file, so that all entries share one registry of analyzers and one set of error classes.
import { chmodSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import { build as transpile } from 'esbuild';
import { build as bundle } from 'rolldown';
import { BROWSERS, filesUnder, source, write } from './files.js';
import { shippedLanguages } from './languages.js';
import { licensesOf } from './licenses.js';
import { tsc } from './tsc.js';

/** Writes a module for each source file, and the worker and the MDX parser as one bundle each. */
export async function buildModules(lib) {
  const isBundledOnly = (file) =>
    /[\\/](worker[\\/]main|mdx-parser|any-platform|(start-)?standalone(-\w+)?)\.ts$/.test(file);
  const entryPoints = filesUnder('src').filter((file) => /(?<!\.d)\.ts$/.test(file) && !isBundledOnly(file));
  await transpile({ entryPoints, outdir: lib, outbase: source(''), format: 'esm', target: 'es2022' });
  chmodSync(join(lib, 'cli/main.js'), 0o755);
  // A site generator compiles these itself.
  cpSync(source('integrations/themes'), join(lib, 'integrations/themes'), { recursive: true });
  // Bundlers differ in what a worker may import, so theirs imports nothing.
  await bundle({
    input: source('worker/main.ts'),
    platform: 'browser',
    transform: { target: BROWSERS },
    checks: { bundlerTimings: false },
    output: { file: join(lib, 'worker/main.js'), codeSplitting: false, comments: { jsdoc: false } },
  });
  await bundleMdxParser(join(lib, 'ingest/markdown'));
}

async function bundleMdxParser(dir) {
  const { output } = await bundle({
    input: source('ingest/markdown/mdx-parser.ts'),
    platform: 'node',
    checks: { bundlerTimings: false },
    output: { dir, minify: true, comments: false },
  });
  const packageOf = (id) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(id.replaceAll('\\', '/'))?.[1] ?? [];
  write(join(dir, 'mdx-parser.LICENSES.txt'), licensesOf([...new Set(output[0].moduleIds.flatMap(packageOf))].sort()));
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
