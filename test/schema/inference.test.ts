import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openIndex } from '../../src/node.js';
import { fixturePath, readContent } from '../ingest/reading.js';

/** An index with no schema, after one `add` of each source. */
async function indexOf(...sources) {
  const index = await openIndex(':memory:');
  onTestFinished(() => index.close());
  for (const source of sources) await index.add(source);
  return index;
}
const documentsWith = (values, name = 'v') => values.map((value, id) => ({ id, [name]: value }));
const valuesFound = async (index, text, options = {}, name = 'v') =>
  (await index.search(text, options)).hits.map(({ doc }) => doc[name]);
const schemaOf = async (index) => (await index.stats()).schema;

describe('with no schema', () => {
  it.each([
    ['a.json', [9, 25.5, 100, '']],
    ['b.json', [9, 100, '']],
  ])('02-api-first-value/%s has no value in its blank, added at once or one by one', async (name, sorted) => {
    const documents = JSON.parse(readFileSync(fixturePath(`02-api-first-value/${name}`), 'utf8'));
    for (const index of [await indexOf(documents), await indexOf(...documents)]) {
      expect(await valuesFound(index, '', { sort: 'price' }, 'price')).toEqual(sorted);
      expect(await valuesFound(index, '', { filter: { price: { lt: 20 } } }, 'price')).toEqual([9]);
    }
  });

  it.each([
    [['n/a', null, ' ', 3], 'number'],
    [['12.5', 3], 'number'],
    [['12.5', '3'], 'text'],
    [['007', 3], 'text'],
    [[1984, 'Emma', true], 'text'],
    [['', false], 'boolean'],
    [['2024-03-25', '', '2024-03-25T10:00:00+02:00', '2024-03-25 10:00'], 'date'],
    [['2024-03-25', 'soon'], 'text'],
    [['2024-02-30'], 'text'],
    [['2024', '2024-03'], 'text'],
    [[6.02e23, 1e20, -1e300, 1], 'number'],
  ])('%j is of the type %s, in either order, to an index and to the file readers', async (values, type) => {
    for (const documents of [documentsWith(values), documentsWith(values).reverse()]) {
      const { schema } = await readContent(JSON.stringify(documents));
      expect([await schemaOf(await indexOf(documents)), schema.v.type ?? schema.v]).toEqual([{ v: type }, type]);
    }
  });

  it('ISO dates are filtered, sorted and ranged as instants', async () => {
    const [early, late, old] = ['2024-03-26T01:00:00+05:00', '2024-03-25T23:00:00Z', '2019-01-01'];
    const index = await indexOf(documentsWith([late, early, old]));
    expect(await valuesFound(index, '', { sort: 'v' })).toEqual([old, early, late]);
    expect(await valuesFound(index, '', { filter: { v: { gt: new Date('2024-03-25T22:00Z') } } })).toEqual([late]);
    expect(await valuesFound(index, 'v:[* TO 2020-01-01]')).toEqual([old]);
  });

  it("a diary's first title does not make titles dates", async () => {
    const index = await indexOf({ id: 1, title: '2024-03-25' }, { id: 2, title: 'Rye' });
    expect(await valuesFound(index, 'title:rye', {}, 'title')).toEqual(['Rye']);
  });

  it('short strings are filtered and counted whole', async () => {
    const index = await indexOf(documentsWith(['Rye bread', 'Rye', 'Rye']));
    const { total, facets } = await index.search('', { filter: { v: ['Rye', 'Oats'] }, facets: ['v'] });
    expect([total, facets.v[0]]).toEqual([2, { value: 'Rye', count: 2 }]);
  });

  it.each([[3], [true], ['2024-03-25']])(
    'a later word among values like %j is found, and changes no type',
    async (first) => {
      const index = await indexOf({ id: 1, v: first });
      const { v: type } = await schemaOf(index);
      await index.add({ id: 2, v: 'on request' });
      expect(await schemaOf(index)).toEqual({ v: type, 'v.text': 'text' });
      expect(await valuesFound(index, 'request')).toEqual(['on request']);
      expect(await valuesFound(index, '', { filter: { v: first } })).toEqual([first]);
    },
  );

  it('a large double is matched, ranged and sorted', async () => {
    const values = [-1.5e300, 1, 1e18, 6.02e23, Number.MAX_VALUE];
    const index = await indexOf(documentsWith(values.toReversed()));
    expect(await valuesFound(index, '', { sort: 'v' })).toEqual(values);
    expect(await valuesFound(index, 'v:6.02e23')).toEqual([6.02e23]);
    expect(await valuesFound(index, 'v:[1e23 TO 1e24]')).toEqual([6.02e23]);
    expect((await readContent('id,v\n1,6.02E+23\n2,6.02e23\n')).documents).toMatchObject([
      { v: 6.02e23 },
      { v: 6.02e23 },
    ]);
  });

  it('a stream is typed as an array is, though it reuses one object', async () => {
    function* reusing() {
      const document = {};
      for (let id = 0; id < 1500; id++) yield Object.assign(document, { id, v: id === 900 ? 'Emma' : id });
    }
    async function* slowly() {
      yield* reusing();
    }
    for (const index of [await indexOf(reusing()), await indexOf(slowly())]) {
      expect(await index.stats()).toMatchObject({ documents: 1500, schema: { v: 'text' } });
      expect([await index.get(7), await index.get(1400)]).toEqual([
        { id: 7, v: 7 },
        { id: 1400, v: 1400 },
      ]);
    }
  });

  it('any values are taken and given back, however they are divided among calls', async () => {
    const scalar = fc.oneof(
      fc.constantFrom('', 'n/a', '12', '2024-03-25', 'rye', null, true, new Date(0)),
      fc.constantFrom(-1, 2.5, 6.02e23),
    );
    const value = fc.oneof(
      scalar,
      fc.array(scalar, { maxLength: 3 }),
      scalar.map((text) => ({ text })),
    );
    const property = fc.asyncProperty(fc.array(value, { maxLength: 6 }), fc.nat(6), async (values, cut) => {
      const documents = documentsWith(values);
      const index = await indexOf(documents.slice(0, cut), documents.slice(cut));
      for (const document of documents) expect(await index.get(document.id)).toEqual(document);
      const withWord = documents.filter(({ v }) => JSON.stringify(v).includes('rye'));
      expect((await index.search('rye', { typos: false })).total).toBe(withWord.length);
    });
    await fc.assert(property, { seed: 8, numRuns: 60 });
  });
});
