import { readFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { source } from './files.js';

/** The entries of src/lang/catalog.ts, which Node 20 cannot import as it stands. */
export async function shippedLanguages() {
  const { code } = await transform(readFileSync(source('lang/catalog.ts'), 'utf8'), { loader: 'ts' });
  return (await import(`data:text/javascript,${encodeURIComponent(code)}`)).LANGUAGES;
}
