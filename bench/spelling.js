// How often did-you-mean is right on GCIDE. Usage: spelling.js FILE, whose lines are a misspelling, a tab, and the word.
import { readFileSync } from 'node:fs';
import { openIndex } from 'quern-search';
import { loadGcide } from './gcide.js';
import { mean, printTable, timed } from './measure.js';

const [file] = process.argv.slice(2);
if (!file) throw new Error('Give a file of misspellings.');

const index = await openIndex(':memory:', { schema: { title: 'text', body: 'text' } });
await index.add(loadGcide());
const isIndexed = async (value) =>
  (
    await Promise.all(['title', 'body'].map((field) => index.search({ type: 'term', field, value }, { limit: 0 })))
  ).some(({ total }) => total > 0);

const outcomes = [];
for (const line of readFileSync(file, 'utf8').toLowerCase().trim().split(/\r?\n/)) {
  const [wrong, right] = line.split('\t');
  if (!(await isIndexed(right)) || (await isIndexed(wrong))) continue;
  let suggested;
  const time = await timed(async () => {
    suggested = (await index.suggest(wrong)).corrections.map(({ text }) => text);
  });
  const { corrections } = await index.search(wrong, { select: [] });
  outcomes.push({
    time,
    first: suggested[0] === right,
    among: suggested.includes(right),
    searched: corrections?.[0].matched[0] === right,
  });
}
const percentOf = (key) => 100 * mean(outcomes.map((outcome) => Number(outcome[key])));
printTable(
  'Misspellings that GCIDE lacks, of words that it has',
  ['pairs', '% right first', '% right among five', '% right first in a search', 'ms a suggestion'],
  [
    [
      outcomes.length,
      percentOf('first'),
      percentOf('among'),
      percentOf('searched'),
      mean(outcomes.map(({ time }) => time)),
    ],
  ],
);
