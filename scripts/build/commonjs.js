// dist/cjs is for loaders that cannot `require` an ES module, as Jest's cannot. Node and bundlers never take it.
import { isAbsolute, join } from 'node:path';
import { build as bundle } from 'rolldown';
import { shippedLanguages } from './languages.js';

const ENTRIES = ['node', 'browser', 'in-thread', 'core', 'core-node', 'xml', 'ui', 'react', 'instantsearch'];

/** Bundles the modules that are in `out` already. The entries share chunks, and so one registry of analyzers. */
export async function buildCommonJs(out) {
  const languages = (await shippedLanguages()).map(({ code }) => [
    `lang/${code}`,
    join(out, `lang/register/${code}.js`),
  ]);
  await bundle({
    input: Object.fromEntries([...ENTRIES.map((name) => [name, join(out, `lib/${name}.js`)]), ...languages]),
    // OpenCC's tables come only as ES modules.
    external: (id) => !id.startsWith('.') && !isAbsolute(id) && !id.startsWith('opencc-js/'),
    platform: 'node',
    // With no address of its own, Quern starts no worker or thread.
    transform: { define: { 'import.meta.url': 'undefined' } },
    treeshake: { moduleSideEffects: true },
    checks: { bundlerTimings: false },
    output: {
      dir: join(out, 'cjs'),
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: 'parts/[name].cjs',
      dynamicImportInCjs: false,
      exports: 'named',
    },
  });
}
