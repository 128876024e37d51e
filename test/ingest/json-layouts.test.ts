import { describe, expect, it } from 'vitest';
import { documentsIn, readContent } from './reading.js';

const TREES = [
  { name: 'Oak', height: 30 },
  { name: 'Ash', height: 25 },
];
const readValue = (value, options) => readContent(JSON.stringify(value, null, 1), options);
const withoutIds = ({ documents }) => documents.map(({ id: _id, ...fields }) => fields);

describe('the records of a JSON value', () => {
  it.each([
    ['under any name', { trees: TREES }],
    [
      'deep in a response',
      { status: 'ok', response: { numFound: 2, page: { docs: TREES } }, links: [{ rel: 'next' }] },
    ],
    ['beside paging', { totalResults: 2, next_page: 'x', meta: { by: 'Ann' }, trees: TREES, errors: [] }],
    ['beside anything, as data', { region: 'north', data: TREES }],
    ['by their keys', { a: TREES[0], b: TREES[1] }],
    ['by their keys, in a wrapper', { version: 2, trees: { 7: TREES[0], 9: TREES[1] } }],
    ['with gaps', { trees: [null, ...TREES] }],
    ['as lists by column', { name: ['Oak', 'Ash'], height: [30, 25] }],
    ['as objects by column', { name: { 0: 'Oak', 1: 'Ash' }, height: { 0: 30, 1: 25 } }],
    ['as columns with named rows', { name: { a: 'Oak', b: 'Ash' }, height: { a: 30, b: 25 } }],
    [
      'as rows under their columns',
      {
        columns: ['name', 'height'],
        index: [0, 1],
        data: [
          ['Oak', 30],
          ['Ash', 25],
        ],
      },
    ],
    ['beside their schema', { schema: { fields: [{ name: 'name' }] }, data: TREES }],
  ])('are found %s', async (_, value) => {
    const result = await readValue(value);
    expect(withoutIds(result)).toEqual(TREES);
    expect(result.notices).toEqual([expect.stringContaining('The records are taken from')]);
  });

  it.each([
    ['a title', { title: 'Wood', items: TREES }],
    ['properties of any other name', { owner: 'Ann', acres: 3, trees: TREES }],
    ['an object of its own', { owner: { first: 'Ann' }, trees: TREES }],
    ['a wrapper', { data: { name: 'Wood', trees: TREES } }],
  ])('do not replace a lone record with %s', async (_, value) => {
    const result = await readValue(value);
    expect(withoutIds(result)).toEqual([value]);
    expect(result.notices).toEqual([expect.stringMatching(/one document.*--records "(data\.)?(trees|items)" \(2\)/)]);
  });

  it('are not looked for in unlike objects, or in the item of an array', async () => {
    for (const value of [{ owner: { first: 'Ann' }, place: { town: 'Ely' } }, [{ a: [1, 2], b: ['x', 'y'] }]]) {
      expect(withoutIds(await readValue(value))).toEqual([value].flat());
    }
  });

  it('are picked by an option where there are several lists', async () => {
    const value = { data: { trees: TREES, mills: [{ name: 'Upper' }] } };
    expect((await readValue(value)).notices[0]).toContain('--records "data.trees" (2) or --records "data.mills" (1)');
    expect(withoutIds(await readValue(value, { records: 'data.trees' }))).toEqual(TREES);
    expect(withoutIds(await readValue({ trees: TREES }, { records: '.' }))).toEqual([{ trees: TREES }]);
    await expect(readValue(value, { records: 'trees' })).rejects.toThrow(
      'there are records at "data.trees", "data.mills"',
    );
  });

  it('are picked from each of several pages, and through lists', async () => {
    const pages = [[TREES[0]], [], [TREES[1]]].map((items) => ({ items }));
    expect(withoutIds(await readValue(pages, { records: 'items' }))).toEqual(TREES);
    const edges = TREES.map((node) => ({ node }));
    expect(withoutIds(await readValue({ edges }, { records: 'edges.node' }))).toEqual(TREES);
  });

  it('are refused one by one for their depth, however they are reached', async () => {
    const deep = `${'['.repeat(20_000)}${']'.repeat(20_000)}`;
    const content = `{"items":[{"a":${deep}},{"a":{"b":1}}]}`;
    expect(await documentsIn(content, { id: 'a.b', onBadRecord() {} })).toMatchObject([{ id: 1 }]);
    await expect(documentsIn(`{"a":${deep}}`, { records: 'a.b' })).rejects.toThrow('no list of records');
    await expect(documentsIn(`${'{"a":'.repeat(20_000)}[{}]${'}'.repeat(20_000)}`)).rejects.toThrow('nested more than');
  });
});

describe('GeoJSON', () => {
  it('gives its features, whose outlines are stored and not indexed', async () => {
    const feature = {
      type: 'Feature',
      properties: TREES[0],
      geometry: {
        type: 'LineString',
        coordinates: [
          [1, 2],
          [3, 4],
        ],
      },
    };
    const result = await readValue({ type: 'FeatureCollection', name: 'Wood', features: [feature] });
    expect(withoutIds(result)).toEqual([feature]);
    expect(Object.keys(result.schema)).toEqual(['type', 'properties.name', 'properties.height']);
  });
});

describe("MongoDB's JSON", () => {
  const POST = {
    _id: { $oid: '65f1a' },
    at: { $date: { $numberLong: '1711360800000' } },
    edits: [{ at: { $date: '2024-03-26T10:00:00Z' }, size: { $numberInt: '7' } }],
    big: { $numberLong: '9007199254740993' },
  };

  it('has plain ids, dates and numbers', async () => {
    const { documents, schema } = await readValue(POST);
    const edits = [{ at: '2024-03-26T10:00:00Z', size: 7 }];
    expect(documents).toEqual([
      { id: '65f1a', _id: '65f1a', at: '2024-03-25T10:00:00.000Z', edits, big: '9007199254740993' },
    ]);
    expect(schema).toMatchObject({ at: 'date', 'edits.at': 'date', 'edits.size': 'number' });
  });

  it('is left as it is where a field or the id is named within it', async () => {
    const { documents } = await readValue(POST, { id: '_id.$oid', fields: { 'edits.at.$date': 'date' } });
    expect(documents).toMatchObject([{ id: '65f1a', edits: [{ at: POST.edits[0].at, size: 7 }] }]);
  });
});
