import { beforeAll, describe, expect, test } from 'vitest';
import { IndexSearcher, IndexWriter, RAMDirectory } from '../../src/core.js';
import { Random } from '../support/random.js';

const SYLLABLES = ['ka', 'lo', 'mi', 'ra', 'ten', 'su', 'bel'];
const ROOTS = SYLLABLES.flatMap((a) => SYLLABLES.flatMap((b) => ['', 's', 'ing'].map((end) => a + b + end)));
const WORDS = ['the', 'of', ...ROOTS, 'kaloMika', 'lomi-raten', 'and'];

const schema = {
  title: { type: 'text', boost: 2, analyzer: 'english' },
  body: { type: 'text', analyzer: 'english' },
  notes: 'text',
  tag: 'keyword',
  year: 'number',
};

function documentOf(random, id) {
  const text = (most) => random.list(1, most, () => random.skewed(WORDS)).join(' ');
  return {
    id,
    title: text(3),
    body: text(random.pick([3, 12, 60])),
    ...(random.chance(0.2) && { notes: [text(4), text(4)] }),
    tag: random.skewed(['a', 'b', 'c', 'd']),
    year: random.below(50),
  };
}

function queryOf(random, depth = 0) {
  const word = () => (random.chance(0.7) ? random.skewed(WORDS) : random.pick(WORDS)).toLowerCase();
  const field = () => random.pick(['title', 'body', 'body', 'notes']);
  const inner = () => queryOf(random, depth + 1);
  const match = () => ({
    type: 'match',
    text: random.list(1, 5, word).join(' '),
    operator: random.pick(['or', 'or', 'and']),
    prefix: random.chance(0.2),
  });
  const term = () => ({ type: 'term', field: field(), value: word() });
  const leaves = [
    match,
    match,
    term,
    term,
    term,
    () => ({ type: 'term', field: 'tag', value: random.pick(['a', 'd']) }),
    () => ({ type: 'phrase', field: field(), terms: random.list(2, 3, word), slop: random.pick([0, 0, 2]) }),
    () => ({
      type: 'prefix',
      field: field(),
      value: word().slice(0, 3),
      rewrite: random.pick(['constant', 'scoring']),
    }),
    () => ({ type: 'fuzzy', field: field(), value: word(), maxEdits: 1 }),
    () => ({ type: 'range', field: 'year', gte: random.below(50) }),
  ];
  const groups = [
    () => ({ type: 'boolean', should: random.list(2, 6, inner) }),
    () => ({ type: 'boolean', should: random.list(2, 6, term) }),
    () => ({ type: 'boolean', must: random.list(2, 3, inner) }),
    () => ({
      type: 'boolean',
      must: random.list(0, 1, inner),
      should: random.list(1, 4, inner),
      mustNot: random.list(0, 1, inner),
      filter: random.list(0, 1, inner),
      minimumShouldMatch: random.below(3),
    }),
    () => ({ type: 'disMax', queries: random.list(2, 3, inner), tieBreaker: random.pick([0, 0.3]) }),
    () => ({ type: 'boost', query: inner(), boost: random.pick([0, 0.1, 3]) }),
    () => ({ type: 'boosting', query: inner(), demote: inner(), factor: 0.3 }),
    () => ({ type: 'fieldValue', query: inner(), field: 'year', modifier: 'log' }),
  ];
  return random.pick(depth < 2 && random.chance(0.65 - depth * 0.3) ? groups : leaves)();
}

async function exhaustive(searcher, query) {
  const found = [];
  const segments = [];
  await searcher.collect(query, {
    forSegment(segment) {
      segments.push(segment);
      return (doc, score) => found.push({ segment, doc, score });
    },
  });
  return found.sort((a, b) => b.score - a.score);
}

function expectAddsUp({ value, operation, details }) {
  if (operation) {
    const values = details.map((detail) => detail.value);
    const result = operation === 'sum' ? values.reduce((a, b) => a + b, 0) : values.reduce((a, b) => a * b, 1);
    expect(Math.abs(result - value)).toBeLessThanOrEqual(1e-6 * value);
  }
  details.forEach(expectAddsUp);
}

describe.for([
  ['one segment', [9000]],
  ['several segments, with deletes', [6000, 1, 2500, 200]],
])('%s', ([, sizes]) => {
  let searcher;
  beforeAll(async () => {
    const random = new Random(sizes.length);
    const writer = await IndexWriter.open(new RAMDirectory(), { schema, backgroundMerges: false });
    let next = 0;
    for (const size of sizes) {
      await writer.add(random.list(size, size, () => documentOf(random, next++)));
      await writer.commit();
    }
    if (sizes.length > 1) await writer.delete(random.list(900, 900, () => random.below(next)));
    await writer.commit();
    searcher = new IndexSearcher(await writer.reader());
  });

  test('pruned top-k equals exhaustive top-k, and explanations add up to the scores', async () => {
    const random = new Random(7);
    let inexact = 0;
    for (let round = 0; round < 400; round++) {
      const query = queryOf(random);
      const limit = random.pick([1, 3, 10, 50]);
      const all = await exhaustive(searcher, query);
      const expected = await Promise.all(
        all.slice(0, limit).map(async ({ segment, doc, score }) => [(await segment.ids([doc]))[0], score]),
      );
      const { hits, total, totalIsExact } = await searcher.search(query, { limit, select: [] });
      const context = JSON.stringify(query);
      expect(
        hits.map(({ id, score }) => [id, score]),
        context,
      ).toEqual(expected);
      if (totalIsExact) expect(total, context).toBe(all.length);
      else expect([total > 1000, total <= all.length], context).toEqual([true, true]);
      expect(await searcher.count(query), context).toBe(all.length);
      if (!totalIsExact) inexact++;
      if (hits.length === 0) continue;
      const explanation = await searcher.explain(query, hits.at(-1).id);
      expect(explanation.value, context).toBeCloseTo(hits.at(-1).score, 4);
      expectAddsUp(explanation);
    }
    expect(inexact).toBeGreaterThan(100);
  });

  test('pages follow on from each other, by offset and by cursor', async () => {
    const random = new Random(8);
    for (let round = 0; round < 25; round++) {
      const query = queryOf(random);
      const idsOf = ({ hits }) => hits.map(({ id }) => id);
      const expected = idsOf(await searcher.search(query, { limit: 120, select: [] }));
      const [byOffset, byCursor] = [[], []];
      for (let page = 0, after: string; page < 4 && (page === 0 || after); page++) {
        byOffset.push(...idsOf(await searcher.search(query, { limit: 30, offset: 30 * page, select: [] })));
        const result = await searcher.search(query, { limit: 30, after, select: [] });
        byCursor.push(...idsOf(result));
        after = result.cursor;
      }
      expect([byOffset, byCursor]).toEqual([expected, expected]);
    }
  });
});
