import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { indexOf } from './indexes.js';
import { NaiveModel } from './naive-model.js';

const SCHEMA = {
  title: 'text',
  body: { type: 'text', boundaries: true },
  tag: 'keyword',
  group: 'keyword',
  size: 'number',
  date: 'date',
  draft: 'boolean',
};
const DAY = 86_400_000;

const pick = (...choices) => fc.constantFrom(...choices);
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 3 });
const list = (arbitrary, minLength, maxLength) => fc.array(arbitrary, { minLength, maxLength });
const word = pick('mill', 'mill', 'mil', 'mile', 'milk', 'lime', 'stone', 'stone', 'tones', 'note', 'oat', 'мука');
const text = (most) => list(word, 1, most).map((words) => words.join(' '));
const sentence = text(4).map((words) => `${words[0].toUpperCase()}${words.slice(1)}.`);
const paragraph = list(sentence, 1, 2).map((sentences) => sentences.join(' '));
const tag = pick('/a', '/a/b', '/a/b/c', '/ab', '/b', 'mill');
const size = pick(-7, -0.5, 0, 1, 2.25, 3, 40, 1e12);
const date = fc.integer({ min: -5, max: 40 }).map((days) => days * DAY);

const documents = fc.record({
  title: maybe(text(3)),
  body: maybe(list(paragraph, 1, 2).map((paragraphs) => paragraphs.join('\n\n'))),
  tag: list(tag, 0, 2),
  group: pick(...'uvwxyz'),
  size: list(size, 0, 2),
  date: maybe(date),
  draft: maybe(fc.boolean()),
});

const of = (type, properties = {}) => fc.record({ type: pick(type), ...properties }, { noNullPrototype: true });
const textField = pick('title', 'body');
const pattern = { field: pick('title', 'body', 'tag'), rewrite: pick('constant', 'scoring') };
const fields = pick(['title'], ['body'], ['title', 'body']);
const VALUES = { body: word, tag, size, date, draft: fc.boolean() };
const inEachField = (make) =>
  fc.oneof(...Object.entries(VALUES).map(([field, value]) => make({ field: pick(field) }, value)));

const LEAVES = {
  term: inEachField((field, value) => of('term', { ...field, value })),
  terms: inEachField((field, value) => of('terms', { ...field, values: list(value, 0, 3) })),
  range: inEachField((field, value) =>
    fc
      .tuple(of('range', field), pick('gt', 'gte'), maybe(value), pick('lt', 'lte'), maybe(value))
      .map(([range, lower, from, upper, to]) => ({ ...range, [lower]: from, [upper]: to })),
  ),
  exists: inEachField((field) => of('exists', field)),
  phrase: of('phrase', { field: textField, terms: list(word, 2, 3), slop: pick(0, 0, 1, 2, 4) }),
  near: of('near', {
    field: pick('body'),
    terms: list(word, 2, 3),
    within: pick(0, 1, 3, 'sentence', 'paragraph'),
    ordered: fc.boolean(),
  }),
  prefix: of('prefix', { ...pattern, value: pick('', 'm', 'mil', 'mill', 'му', '/a', 'z') }),
  wildcard: of('wildcard', { ...pattern, pattern: pick('*', 'mil?', '*e', '?i*', '*o*e*', 'м?ка', '/?/*', 'oat') }),
  regexp: of('regexp', { ...pattern, pattern: pick('mil+', '[l-n].{3}', 's?tones?', 'oat|.*к.', '[^m]*', '(/.)+') }),
  fuzzy: of('fuzzy', {
    field: pattern.field,
    value: fc.oneof(word, pick('imll', 'stnoe', 'мкуа')),
    maxEdits: fc.nat(2),
    prefixLength: fc.nat(2),
    transpositions: fc.boolean(),
  }),
  path: of('path', { field: pick('tag'), value: tag }),
  distinct: of('distinct', { field: pick('group'), keep: pick('first', 'last') }),
  match: of('match', { text: text(3), fields, operator: pick('or', 'and'), typos: pick(false) }),
  moreLikeThis: of('moreLikeThis', { text: text(3), fields, minimumShouldMatch: pick(1) }),
  fuzzyLikeThis: of('fuzzyLikeThis', { text: text(2), fields, maxEdits: fc.nat(2), prefixLength: fc.nat(2) }),
  matchAll: of('matchAll'),
  matchNone: of('matchNone'),
};

const { query: _, ...COMPOUNDS } = fc.letrec((tie) => {
  const query = tie('query');
  const compounds = {
    boolean: of('boolean', {
      must: list(query, 0, 1),
      should: list(query, 0, 4),
      filter: list(query, 0, 1),
      mustNot: list(query, 0, 1),
      minimumShouldMatch: pick(undefined, undefined, 1, 2, -1, '50%', '-25%'),
    }),
    boost: of('boost', { query, boost: pick(0, 0.5, 3) }),
    constantScore: of('constantScore', { query, score: pick(0, 2) }),
    disMax: of('disMax', { queries: list(query, 0, 3), tieBreaker: pick(0, 0.3, 1) }),
    boosting: of('boosting', { query, demote: query, factor: pick(0, 0.2, 2) }),
    fieldValue: of('fieldValue', { query, field: pick('size'), factor: pick(1, 0.5) }),
    recency: of('recency', { query, field: pick('date'), halfLifeDays: pick(3, 30), origin: date }),
  };
  const leaf = fc.oneof(LEAVES.term, LEAVES.term, LEAVES.prefix, ...Object.values(LEAVES));
  const compound = fc.oneof(compounds.boolean, ...Object.values(compounds));
  return { ...compounds, query: fc.oneof({ maxDepth: 2 }, { weight: 3, arbitrary: leaf }, compound) };
});

const docs = fc.sample(documents, { seed: 1, numRuns: 90 }).map((doc, id) => ({ ...doc, id }));
const isDeleted = ({ id }) => id % 7 === 0 || id > 85;
const model = new NaiveModel(
  docs,
  docs.filter((doc) => !isDeleted(doc)),
);
const index = await indexOf(SCHEMA, docs, 3);
await index.delete(docs.filter(isDeleted).map(({ id }) => id));

afterAll(() => index.close());

async function agrees(query) {
  const expected = model.live
    .map((doc) => [doc.id, model.score(query, doc)])
    .filter(([, score]) => score !== undefined);
  const { hits, total } = await index.search(query, { limit: 100, select: [] });
  const scores = new Map(hits.map(({ id, score }) => [id, score]));
  expect([total, [...scores.keys()].sort((a, b) => a - b)]).toEqual([expected.length, expected.map(([id]) => id)]);
  expect(expected.filter(([id, score]) => Math.abs(scores.get(id) - score) > 1e-4 * score)).toEqual([]);
  const top = await index.search(query, { limit: 3, select: [] });
  expect(top.hits.map(({ id }) => id)).toEqual(hits.slice(0, 3).map(({ id }) => id));
}

test('the index has deletes and several segments', async () => {
  expect(await index.stats()).toMatchObject({ segments: 3, documents: model.live.length, deletedDocuments: 17 });
});

test.each(Object.entries({ ...LEAVES, ...COMPOUNDS }))('%s agrees with a naive model', async (type, queries) => {
  await fc.assert(fc.asyncProperty(queries, agrees), { seed: 2, numRuns: type === 'boolean' ? 150 : 40 });
});
