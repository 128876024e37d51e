import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { indexOf } from './indexes.js';

const SCHEMA = { title: 'text', body: 'text', year: 'number', tag: 'keyword' };

const read = (name) =>
  readFileSync(new URL(`../fixtures/lucene-cases/${name}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** Sloppy phrases that repeat a word, with Lucene 8.7's top score: the fixtures give no scores for slop. */
const REPEATS = [
  { query: '"stone stone"~1', fields: ['body'], total: 175, idSum: 62310, scores: [0.6136929] },
  { query: '"of stone of"~4', fields: ['body'], total: 196, idSum: 72994, scores: [0.7544078] },
];

/** How the index's answer differs from that of Lucene 8.7, if it does. */
async function difference(index, { query, fields, operator, error, total, idSum, scores = [] }) {
  const options = { syntax: 'lucene', fields, operator, allowLeadingWildcard: true, select: [] };
  try {
    const all = await index.search(query, { ...options, limit: 1000, count: 'exact' });
    if (error) return 'no error';
    const sum = all.hits.reduce((sum, { id }) => sum + Number(id), 0);
    if (all.total !== total || sum !== idSum) return `${all.total} hits, not ${total}; ids add up to ${sum}`;
    if (scores.length === 0) return undefined;
    const top = (await index.search(query, options)).hits.map(({ score }) => score);
    return scores.every((score, i) => Math.abs(top[i] - score) <= 1e-4 * score) ? undefined : `scores ${top}`;
  } catch (thrown) {
    return error && thrown.name === 'QuerySyntaxError' ? undefined : String(thrown);
  }
}

test.each([1, 5])("Lucene's answers, on %i segments", async (segments) => {
  const index = await indexOf(SCHEMA, read('docs'), segments);
  const cases = read('cases');
  expect([cases.length, (await index.stats()).segments]).toEqual([913, segments]);
  const differences = [];
  for (const expected of [...cases, ...REPEATS]) {
    const found = await difference(index, expected);
    if (found) differences.push(`${expected.query}: ${found}`);
  }
  expect(differences).toEqual([]);
  await index.close();
});
