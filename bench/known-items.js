// How often the item that a person looks for comes first, and what a keystroke costs.
// Usage: known-items.js FOLDER, with films.jsonl.gz (id, title, people, body) and queries.jsonl (kind, text, right).
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Fuse from 'fuse.js';
import MiniSearch from 'minisearch';
import { openIndex } from 'quern-search';
import { mean, percentile, printTable, timed } from './measure.js';
import { spread } from './site/book-index.js';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give a folder with films.jsonl.gz and queries.jsonl.');
const recordsOf = (bytes) => String(bytes).trim().split('\n').map(JSON.parse);
const films = recordsOf(gunzipSync(readFileSync(join(folder, 'films.jsonl.gz'))));
const queries = recordsOf(readFileSync(join(folder, 'queries.jsonl')));
const kinds = [...new Set(queries.map(({ kind }) => kind))];

/** Fuse scans every title for each query, so it gets only some. */
const FUSE_QUERIES_PER_KIND = 25;
const TYPED_TITLES = 30;

const english = { type: 'text', analyzer: 'english' };
async function quern(schema) {
  const index = await openIndex(':memory:', { schema });
  await index.add(films);
  return (text, options) => index.search(text, { prefix: true, ...options });
}
const withSchema = await quern({ title: { ...english, boost: 2 }, people: 'text', body: english });
const withNone = await quern(undefined);

const mini = new MiniSearch({ fields: ['title', 'people', 'body'] });
mini.addAll(films);
const onLastWord = { boost: { title: 2 }, prefix: (_, i, words) => i === words.length - 1 };
const fuse = new Fuse(films, { keys: ['title'] });

const ENGINES = [
  ['Quern', async (text) => (await withSchema(text)).hits[0]?.id],
  ['Quern, no schema', async (text) => (await withNone(text)).hits[0]?.id],
  ['MiniSearch', (text) => mini.search(text, { ...onLastWord, fuzzy: 0.2 })[0]?.id],
  [
    `Fuse, ${FUSE_QUERIES_PER_KIND} of each`,
    (text) => fuse.search(text, { limit: 1 })[0]?.item.id,
    FUSE_QUERIES_PER_KIND,
  ],
];

const columns = [];
for (const [, firstId, most = Infinity] of ENGINES) {
  const shares = [];
  for (const kind of kinds) {
    const asked = spread(
      queries.filter((query) => query.kind === kind),
      most,
    );
    let found = 0;
    for (const { text, right } of asked) if (right.includes(await firstId(text))) found++;
    shares.push(found / asked.length);
  }
  columns.push([...shares, mean(shares)]);
}
printTable(
  'The share of queries whose first hit is right',
  ['', ...ENGINES.map(([name]) => name)],
  [...kinds, 'mean'].map((kind, row) => [kind, ...columns.map((shares) => shares[row].toFixed(3))]),
);

const titles = spread(
  queries.filter(({ kind }) => kind === 'whole'),
  TYPED_TITLES,
);
const keystrokes = titles.flatMap(({ text }) => [...text].map((_, i) => text.slice(0, i + 1)));
const [ours, theirs] = [[], []];
for (const text of keystrokes) await withSchema(text, { highlight: true });
// In turns, a title's worth at a time, so that both meet the same machine.
for (let first = 0; first < keystrokes.length; first += 20) {
  const some = keystrokes.slice(first, first + 20);
  for (const text of some) ours.push(await timed(() => withSchema(text, { highlight: true })));
  for (const text of some) theirs.push(await timed(() => mini.search(text, onLastWord)));
}
const figures = (times) => [mean(times), percentile(times, 0.5), percentile(times, 0.95)];
printTable(
  `Milliseconds for each of ${keystrokes.length} keystrokes`,
  ['', 'mean', 'median', '95th percentile'],
  [
    ['Quern, ten highlighted hits', ...figures(ours)],
    ['MiniSearch, prefix only', ...figures(theirs)],
    ['ratio', ...figures(theirs).map((time, i) => time / figures(ours)[i])],
  ],
);
