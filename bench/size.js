// Where the bytes of a GCIDE index go, with positions and without.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { openIndex } from 'quern-search';
import { loadGcide } from './gcide.js';
import { printTable, withFolder } from './measure.js';

const command = fileURLToPath(new URL('../dist/lib/cli/main.js', import.meta.url));
const documents = loadGcide();
const textBytes = documents.reduce((sum, { title, body }) => sum + Buffer.byteLength(title + body), 0);
const SECTIONS = ['terms', 'postings', 'positions', 'ids', 'stored'];

async function rowOf(folder, positions) {
  const field = { type: 'text', positions };
  const index = await openIndex(folder, { schema: { title: field, body: field } });
  await index.add(documents);
  await index.merge();
  const { bytes } = await index.stats();
  await index.close();
  const sizes = JSON.parse(execFileSync(process.execPath, [command, 'inspect', folder, 'sections', '--json']));
  const bytesOf = (name) => sizes.find(({ section }) => section === name)?.bytes ?? 0;
  const indexBytes = bytes - bytesOf('stored');
  return [
    positions ? 'with' : 'without',
    ...SECTIONS.map((name) => bytesOf(name) / 1e6),
    indexBytes / 1e6,
    (100 * indexBytes) / textBytes,
  ];
}

const rows = [];
for (const positions of [true, false]) rows.push(await withFolder((folder) => rowOf(folder, positions)));
printTable('GCIDE in one segment, MB', ['positions', ...SECTIONS, 'all but stored', '% of the text'], rows);
