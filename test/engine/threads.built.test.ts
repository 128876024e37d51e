import { openIndex } from 'quern-search';
import { createAnalyzer, registerAnalyzer, whitespaceTokenizer } from 'quern-search/core';
import { expect, test } from 'vitest';
import { Random } from '../support/random.js';

const random = new Random(1);
const WORDS = random.list(3000, 3000, () => random.below(1e9).toString(36).replace(/\d/g, 'e'));
// About 7 MB, with ids that come again both soon and much later, and a field that is inferred late.
const documents = random.list(9000, 9000, (i) => ({
  id: random.chance(0.05) ? random.below(i + 1) : i,
  body: random.list(20, 200, () => random.skewed(WORDS)).join(' '),
  ...(i > 8000 && { year: i % 7 }),
}));

async function* streamOf(items) {
  yield* items;
}

async function resultsOf(source, options) {
  const index = await openIndex(':memory:', options);
  await index.add(source);
  const { segments } = await index.stats();
  await index.merge();
  const queries = [WORDS[0], `${WORDS[5]} ${WORDS[40]}`, `"${WORDS[1]} ${WORDS[2]}"`, 'year:3', '*:*'];
  const results = await Promise.all(queries.map((query) => index.search(query, { limit: 50 })));
  return { segments, results: results.map(({ hits, total }) => ({ hits, total })), ok: (await index.check()).ok };
}

test.for([
  ['an array, with no schema', () => documents, undefined],
  ['a stream, in German', () => streamOf(documents), { body: { type: 'text', analyzer: 'german' }, year: 'number' }],
])('several threads give the results of one: %s', async ([, source, schema]) => {
  const [one, several] = [await resultsOf(source(), { schema }), await resultsOf(source(), { schema, threads: 2 })];
  expect([one.segments, several.segments > 1]).toEqual([1, true]);
  expect(several).toMatchObject({ results: one.results, ok: true });
});

test('a bad document late in a threaded add leaves nothing', async () => {
  const index = await openIndex(':memory:', { threads: 2, schema: { body: 'text', year: 'number' } });
  await expect(index.add([...documents, { id: 'bad', year: 'soon' }])).rejects.toMatchObject({
    id: 'bad',
    field: 'year',
  });
  expect(await index.stats()).toMatchObject({ documents: 0, residentBytes: 0 });
});

test("an analyzer of the user's own keeps to one thread", async () => {
  registerAnalyzer(createAnalyzer({ name: 'french', version: 1, tokenizer: whitespaceTokenizer }));
  const schema = { body: { type: 'text', analyzer: 'french' } };
  expect(await resultsOf(documents, { schema, threads: 2 })).toMatchObject({ segments: 1, ok: true });
});
