// Fails if what browsers download has grown by accident. With --files, also lists each file of the standalone build.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parseAst } from 'rolldown/parseAst';
import { ROOT } from './build/files.js';

const STANDALONE = join(ROOT, 'dist/standalone');
const KB = 1024;

/** Each is a fifth above the size when it was set. Raise one when growth is meant, and `npm run bench -- site` allows. */
const CEILINGS = [
  { what: 'the client', entries: ['quern.js'], ceiling: 11 * KB },
  { what: 'the search element', entries: ['ui.js'], ceiling: 19.5 * KB },
  { what: 'a site search', entries: ['ui.js', 'worker.js'], ceiling: 127 * KB },
];

const read = (file) => readFileSync(join(STANDALONE, file), 'utf8');
const gzipped = (file) => gzipSync(read(file), { level: 9 }).length;

/** A file and all that it imports statically. */
function loadedBy(file) {
  const imports = parseAst(read(file)).body.flatMap((node) => node.source?.value.replace('./', '') ?? []);
  return [file, ...imports.flatMap(loadedBy)];
}

for (const { what, entries, ceiling } of CEILINGS) {
  const files = [...new Set(entries.flatMap(loadedBy))];
  const bytes = files.reduce((sum, file) => sum + gzipped(file), 0);
  const fits = bytes <= ceiling;
  const parts = files.map((file) => `${file} ${gzipped(file)}`).join(', ');
  console.log(`${fits ? 'ok  ' : 'FAIL'} ${what}: ${bytes} of ${ceiling} bytes gzipped (${parts})`);
  if (!fits) process.exitCode = 1;
}

if (process.argv.includes('--files')) {
  for (const file of readdirSync(STANDALONE, { recursive: true }).filter((name) => name.endsWith('.js'))) {
    console.log(`${String(gzipped(file)).padStart(7)} ${file}`);
  }
}
