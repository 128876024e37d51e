import { describe, expect, it } from 'vitest';
import { fixturePath } from '../ingest/reading.js';
import { idsFound, json, quern, workspace } from './quern.js';

/** Indexes an input into a new index, with no options, and exports that. */
async function indexed(input) {
  const index = workspace()('index');
  const { code, stderr } = await quern(['index', index, fixturePath(input)]);
  expect(code, stderr).toBe(0);
  const { stdout } = await quern(['export', index]);
  return {
    index,
    stderr,
    documents: stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  };
}

describe('a file that is easily misread', () => {
  it.each([
    ['03-markdown-swallowed/a.mdx', [{ title: 'Setup', body: expect.stringContaining('grease the spindle') }]],
    ['03-markdown-swallowed/b.md', [{ title: 'Notes', body: expect.stringContaining('grease the spindle') }]],
    ['04-markdown-title', [{ title: 'Oat cakes' }, { title: 'Rye bread' }]],
    [
      '05-json-one-document/a.json',
      [
        { id: 1, name: 'Oak' },
        { id: 2, name: 'Ash' },
      ],
    ],
    [
      '05-json-one-document/b.json',
      [
        { id: 'k1', name: 'Oak' },
        { id: 'k2', name: 'Ash' },
      ],
    ],
    [
      '06-json-record-dropped/a.json',
      [{ id: 'rye', steps: 'Knead well', ingredients: [{ name: 'rye' }, { name: 'salt' }] }],
    ],
    ['06-json-record-dropped/b.json', [{ id: 'p1', title: 'Dressing stones', comments: [{ by: 'Ann' }] }]],
    ['07-front-matter-id', [{ id: 'api/overview.md', original_id: 'overview' }, { id: 'guide/overview.md' }]],
    ['09-csv-cells/a.csv', [{ name: 'Oak', author: 'Lee, Ann', n: 1 }, { author: 'Wu, Bo' }]],
    ['09-csv-cells/b.csv', [{ isbn: '0123456789' }, expect.not.objectContaining({ isbn: expect.anything() })]],
    ['10-decimal-labels/a.csv', [{ section: '1.1' }, { section: '1.10' }, { section: '2.0' }]],
    ['10-decimal-labels/b.csv', [{ release: '3.9' }, { release: '3.10' }, { release: '3.1' }]],
    ['11-html-front-matter', [{ id: 'a.html', title: 'Mill news', layout: 'page', body: 'The wheel is mended.' }]],
    ['13-geojson/a.geojson', [{ properties: { name: 'Upper Mill' }, geometry: { coordinates: [1.5, 52.1] } }]],
    ['13-geojson/b.geojson', [{ id: 'm2', properties: { name: 'Lower Mill' } }]],
  ])('%s gives the right documents', async (input, expected) => {
    expect((await indexed(input)).documents).toMatchObject(expected);
  });

  it('08-mdx-props are found', async () => {
    const { index } = await indexed('08-mdx-props');
    const found = await Promise.all(['Sifter', 'bran', 'Millbill'].map((word) => idsFound(index, word)));
    expect(found).toEqual([['a.mdx'], ['a.mdx'], ['b.mdx']]);
  });

  it('12-template-note costs a notice, and no more', async () => {
    const { index } = await indexed('12-template-note/vault');
    expect((await json(['inspect', index, 'schema'])).created).toBe('date');
    expect(await idsFound(index, 'created:[2024 TO *]')).toEqual(['Note.md']);
    expect(await indexed('12-template-note/b.md')).toMatchObject({
      documents: [{ body: 'A template.' }],
      stderr: expect.stringContaining("template's placeholder"),
    });
  });

  it.each([
    ['a.jsonl', 'millstone'],
    ['b.csv', 'sieve'],
  ])('14-exact-title/%s gives first the record whose title is %s', async (name, title) => {
    const { index } = await indexed(`14-exact-title/${name}`);
    expect(await idsFound(index, title)).toEqual([1, 2]);
  });

  it.each(['a.json', 'b.json'])('15-deep-crash/%s is refused for its depth', async (name) => {
    const { code, stderr } = await quern(['index', workspace()('index'), fixturePath(`15-deep-crash/${name}`)]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('nested more than 64 deep')]);
  });

  it.each([
    ['long.csv', ','],
    ['long.tsv', '\t'],
  ])('17-long-cell/%s is refused for its size', async (name, delimiter) => {
    const at = workspace({ [name]: `id${delimiter}body\n1${delimiter}${'word '.repeat(60_000)}\n` });
    const { code, stderr } = await quern(['index', at('index'), at(name), '--max', 'documentBytes=100000']);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/:2: This row is longer than the limit of 100000 bytes/)]);
    expect(stderr).not.toContain('quote');
  });
});
