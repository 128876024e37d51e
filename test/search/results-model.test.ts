import { describe, expect, test } from 'vitest';
import { combine, openIndex } from '../../src/node.js';
import { Random } from '../support/random.js';

const schema = {
  body: 'text',
  name: { type: 'text', keyword: true },
  tags: 'keyword',
  path: 'keyword',
  price: 'number',
  day: 'date',
  sold: 'boolean',
};
const WORDS = ['red', 'green', 'blue', 'grey', 'pink'];
const PATHS = ['/a', '/a/x', '/a/x/1', '/a/y', '/ab', '/b/x'];

function documentOf(random, id) {
  const some = (make) => random.pick([() => undefined, make, make, make, () => random.list(0, 3, make)])();
  const entries = Object.entries({
    id,
    body: random.list(1, 6, () => random.skewed(WORDS)).join(' '),
    name: some(() => random.pick(['Ann Lee', 'Bo', 'ann', 'Émile', '😀', '\uffee'])),
    tags: some(() => random.skewed(WORDS)),
    path: some(() => random.pick(PATHS)),
    price: some(() => (random.below(40) - 10) / 2),
    day: some(() => new Date(Date.UTC(2020, random.below(20), 1 + random.below(28)))),
    sold: some(() => random.chance(0.5)),
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Some indexes of several segments each, with deletes; and the live documents in the order of indexing. */
async function build(random, parts, options) {
  const [indexes, docs] = [[], []];
  for (let part = 0, next = 0; part < parts; part++) {
    const index = await openIndex(':memory:', { mergePolicy: false, ...options });
    for (const size of random.list(1, 4, () => 1 + random.below(30))) {
      const added = random.list(size, size, () => documentOf(random, next++));
      const gone = added.filter(() => random.chance(0.15));
      await index.add(added);
      await index.delete(gone.map(({ id }) => id));
      docs.push(...added.filter((doc) => !gone.includes(doc)));
    }
    indexes.push(index);
  }
  return { docs, index: parts === 1 ? indexes[0] : combine(indexes) };
}

const compare = (a, b) => (typeof a === 'string' ? Buffer.compare(Buffer.from(a), Buffer.from(b)) : a - b);
const valuesOf = (doc, field) =>
  [doc[field] ?? []]
    .flat()
    .map((v) => (typeof v === 'string' ? v : +v))
    .sort(compare);

function sortedBy(docs, sort, scores) {
  const byKey = (key) => (a, b) => {
    if (key === '_score') return scores.get(b.id) - scores.get(a.id);
    const descending = key.startsWith('-');
    const [x, y] = [a, b].map((doc) => valuesOf(doc, key.replace('-', '')).at(descending ? -1 : 0));
    if (x === undefined || y === undefined) return (x === undefined) - (y === undefined);
    return descending ? compare(y, x) : compare(x, y);
  };
  return docs.toSorted((a, b) => sort.reduce((order, key) => order || byKey(key)(a, b), 0));
}

function countsOf(docs, keysOf) {
  const counts = new Map();
  for (const doc of docs) for (const key of new Set(keysOf(doc))) counts.set(key, (counts.get(key) ?? 0) + 1);
  return [...counts].map(([value, count]) => ({ value, count })).sort((a, b) => compare(a.value, b.value));
}
const fullest = (counts, limit = 10) => counts.toSorted((a, b) => b.count - a.count).slice(0, limit);

async function allPages(index, query, options) {
  const hits = [];
  for (let after: string; ; ) {
    const result = await index.search(query, { ...options, after, limit: 7 });
    hits.push(...result.hits);
    after = result.cursor;
    if (!after) return hits;
  }
}

describe.for([
  ['one index', 1, { schema }],
  ['combined indexes', 3, { schema }],
  ['an index with no schema', 1, {}],
])('%s', ([, parts, options]) => {
  const forEachCase = async (check) => {
    for (let seed = 0; seed < 12; seed++) {
      const random = new Random(seed);
      const { docs, index } = await build(random, parts, options);
      for (let round = 0; round < 6; round++) {
        const word = random.pick(WORDS);
        const query = `body:${word}`;
        const scores = new Map((await index.search(query, { limit: 999 })).hits.map(({ id, score }) => [id, score]));
        await check({ random, index, query, scores, matches: docs.filter(({ body }) => body.includes(word)) });
      }
    }
  };
  const KEYS = ['name', '-name', 'tags', '-tags', 'price', '-price', 'day', '-sold', '_score', '-id'];

  test('sorting and paging agree with a naive model', () =>
    forEachCase(async ({ random, index, query, scores, matches }) => {
      const sort = random.list(1, 3, () => random.pick(KEYS));
      const expected = sortedBy(matches, sort, scores).map(({ id }) => [id, scores.get(id)]);
      const pairs = (hits) => hits.map(({ id, score }) => [id, score]);
      expect(pairs(await allPages(index, query, { sort })), sort.join()).toEqual(expected);
      const { hits, total } = await index.search(query, { sort, offset: 3, limit: 5 });
      expect([pairs(hits), total]).toEqual([expected.slice(3, 8), matches.length]);
    }));

  test('collapsing agrees with a naive model', () =>
    forEachCase(async ({ random, index, query, scores, matches }) => {
      const sort = random.pick([['_score'], [random.pick(KEYS)]]);
      const collapse = {
        field: random.pick(['tags', 'price', 'name']),
        keep: random.pick(['best', 'first', 'last']),
        more: random.below(3),
      };
      const groups = new Map();
      for (const doc of matches) {
        const key = valuesOf(doc, collapse.field)[0] ?? doc;
        groups.set(key, [...(groups.get(key) ?? []), doc]);
      }
      const inOrder = (group) =>
        ({ best: sortedBy(group, sort, scores), first: group, last: [...group].reverse() })[collapse.keep];
      const others = new Map([...groups.values()].map(inOrder).map(([kept, ...rest]) => [kept, rest]));
      const expected = sortedBy(
        matches.filter((doc) => others.has(doc)),
        sort,
        scores,
      );
      const hits = await allPages(index, query, { sort, collapse });
      expect(hits.map(({ id, groupSize }) => [id, groupSize])).toEqual(
        expected.map((doc) => [doc.id, 1 + others.get(doc).length]),
      );
      expect(hits.map(({ more = [] }) => more.map(({ id }) => id))).toEqual(
        expected.map((doc) =>
          others
            .get(doc)
            .slice(0, collapse.more)
            .map(({ id }) => id),
        ),
      );
      expect((await index.search(query, { collapse })).total).toBe(groups.size);
    }));

  test('filters and facets agree with a naive model', () =>
    forEachCase(async ({ random, index, query, matches }) => {
      const [tags, least] = [random.list(1, 3, () => random.pick(WORDS)), random.below(8) - 5];
      const { facets, total } = await index.search(query, {
        filter: { tags, price: { gte: least } },
        facets: {
          name: { limit: 2 },
          sold: true,
          tags: { multiSelect: true },
          ticked: { field: 'tags' },
          top: { field: 'path', path: '' },
          underA: { field: 'path', path: '/a' },
          price: { ranges: [{ lt: 2 }, { gte: 0, lte: 5, label: 'some' }, { gt: 99 }], multiSelect: true },
          steps: { field: 'price', interval: 2.5 },
          day: { interval: 'quarter' },
        },
      });
      const byTag = matches.filter((doc) => valuesOf(doc, 'tags').some((tag) => tags.includes(tag)));
      const byPrice = matches.filter((doc) => valuesOf(doc, 'price').some((price) => price >= least));
      const both = byTag.filter((doc) => byPrice.includes(doc));
      const inRange = (has) => byTag.filter((doc) => valuesOf(doc, 'price').some(has)).length;
      const levels = (depth, pattern) => (doc) =>
        valuesOf(doc, 'path')
          .filter((path) => pattern.test(path))
          .map((path) => path.split('/', depth).join('/'));
      const quarterOf = (time) => {
        const date = new Date(time);
        return new Date(Date.UTC(date.getUTCFullYear(), date.getUTCMonth() - (date.getUTCMonth() % 3))).toISOString();
      };
      expect(total).toBe(both.length);
      expect(facets).toEqual({
        name: fullest(
          countsOf(both, (doc) => valuesOf(doc, 'name')),
          2,
        ),
        sold: fullest(countsOf(both, (doc) => valuesOf(doc, 'sold').map(Boolean))),
        tags: fullest(countsOf(byPrice, (doc) => valuesOf(doc, 'tags'))),
        ticked: fullest(countsOf(both, (doc) => valuesOf(doc, 'tags'))),
        top: fullest(countsOf(both, levels(2, /^\//))),
        underA: fullest(countsOf(both, levels(3, /^\/a\//))),
        price: [
          { value: '[* TO 2}', count: inRange((price) => price < 2) },
          { value: 'some', count: inRange((price) => price >= 0 && price <= 5) },
          { value: '{99 TO *]', count: 0 },
        ],
        steps: countsOf(both, (doc) => valuesOf(doc, 'price').map((price) => Math.floor(price / 2.5) * 2.5 + 0)),
        day: countsOf(both, (doc) => valuesOf(doc, 'day').map(quarterOf)),
      });
    }));
});

test('combined indexes give the hits, scores and highlights of one that holds everything', async () => {
  const random = new Random(3);
  const parts = random.list(3, 3, (part) => random.list(5, 60, (i) => documentOf(random, 100 * part + i)));
  const open = async (docs) => {
    const index = await openIndex(':memory:', { schema });
    await index.add(docs);
    return index;
  };
  const [whole, ...shards] = await Promise.all([parts.flat(), ...parts].map(open));
  for (const query of ['red', 'grey pink', '"red green" -blue', 'gren', 'gr*', 'blu~1 tags:red', 'price:>3 ann']) {
    const options = { highlight: true, limit: 20, facets: ['tags'] };
    const [{ hits, cursor: _, ...rest }, expected] = await Promise.all(
      [combine(shards), whole].map((index) => index.search(query, options)),
    );
    expect(hits.length).toBeGreaterThan(0);
    expect(hits).toEqual(expected.hits.map((hit) => ({ ...hit, index: Math.floor(hit.id / 100) })));
    expect(expected).toMatchObject(rest);
  }
  expect(await combine(shards).get(201)).toEqual(parts[2][1]);
  expect(await combine(shards).suggest('gr')).toEqual(await whole.suggest('gr'));
});

test('a search in the order of sorted segments stops early, and gives the same hits', async () => {
  const random = new Random(4);
  const docs = random.list(3000, 3000, (id) => ({ id, body: 'red green', price: (id * 7919) % 3001 }));
  const [sorted, plain] = await Promise.all(
    [{ sort: '-price' }, {}].map(async (mergePolicy) => {
      const index = await openIndex(':memory:', { schema, mergePolicy });
      await index.add(docs);
      await index.merge();
      return index.search('"red green"', { sort: '-price' });
    }),
  );
  expect(sorted.hits).toEqual(plain.hits);
  expect([sorted.total, sorted.totalIsExact, plain.total]).toEqual([1001, false, 3000]);
});
