import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ValueSplitter } from '../../src/ingest/records/json-splitters.js';
import { readDocuments } from '../../src/ingest.js';
import { documentsIn, readContent } from './reading.js';

const NOTES = [
  { id: 'a', text: 'say "}" \\', tags: ['x'], by: { name: 'Zoë' } },
  { id: 2, text: '] , [', tags: [], by: null },
];
const LINES = NOTES.map((note) => JSON.stringify(note));

describe('JSON', () => {
  it.each([
    ['lines', `${LINES.join('\n')}\n`],
    ['lines from Windows', Buffer.from(`\ufeff${LINES.join('\r\n\r\n')}`, 'utf16le')],
    ['lines with commas and a comment', `// notes\n${LINES.join(',\n')},`],
    ['an array', JSON.stringify(NOTES)],
    ['an indented array', JSON.stringify(NOTES, null, 2)],
    ['an array in a code fence', `\`\`\`json\n${JSON.stringify(NOTES, null, 2)}\n\`\`\``],
    ['indented objects', NOTES.map((note) => JSON.stringify(note, null, 2)).join('\n')],
    ['a list in an envelope', JSON.stringify({ total: 2, items: NOTES })],
    ['a list in an indented envelope', JSON.stringify({ total: 2, items: NOTES }, null, 2)],
  ])('is read as %s', async (_, content) => expect(await documentsIn(content)).toEqual(NOTES));

  it('is cut into the same values wherever chunks end', () => {
    const records = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 3 }));
    const property = fc.property(records, fc.integer({ min: 1, max: 9 }), fc.nat(2), (values, size, indent) => {
      const splitter = new ValueSplitter('a.json');
      const chunks = JSON.stringify(values, null, indent).match(new RegExp(`.{1,${size}}`, 'gs'));
      const pieces = [...chunks.flatMap((chunk) => splitter.push(chunk)), ...splitter.end()];
      expect(pieces.map(({ text }) => JSON.stringify(JSON.parse(text)))).toEqual(
        values.map((value) => JSON.stringify(value)),
      );
    });
    fc.assert(property, { seed: 8 });
  });

  it('keeps long integers whole, and reads NaN as no value', async () => {
    expect(await documentsIn('{"id":1234567890123456789,"n":NaN,"s":"a: NaN, 1234567890123456789"}')).toEqual([
      { id: '1234567890123456789', n: null, s: 'a: NaN, 1234567890123456789' },
    ]);
  });

  it.each([
    ['{"id":1}\n\n{"id":2,}\n', /^stdin:3: This is not valid JSON/],
    ['{"id":1,\n{"id":2}\n', /^stdin:1: This is not valid JSON/],
    ['{"id":1}\n[2]\n', /^stdin:2: A record must be a JSON object, not an array/],
    ['[\n{"id":1},\n{"id":2,\n"a" 1}\n]', /^stdin:4: This is not valid JSON/],
    ['[\n{"id":1},\n{"id":2', /^stdin:3: .*cut off/],
    ['[\n{"id":1},\n', /cut off/],
    ['{"id":1}\n{"id":true}\n', /^stdin:2: .*id must be one string or number/],
    [`{"id":1}\n{"id":2,"a":${'['.repeat(5000)}${']'.repeat(5000)}}`, /^stdin:2: .*nested/],
    [`{"id":1}\n{"id":"${'x'.repeat(20_000)}"}`, /^stdin:2: .*too long/],
  ])('is refused with its line and cause (%#)', (content, message) =>
    expect(documentsIn(content)).rejects.toThrow(message),
  );

  it('refuses an endless record without reading on', async () => {
    const endless = Readable.from(
      (function* () {
        for (yield '{"a":"'; ; ) yield 'x'.repeat(10_000);
      })(),
    );
    await expect(readDocuments(endless, { limits: { documentBytes: 100_000 } })).rejects.toThrow(
      'longer than the limit',
    );
    expect(endless.destroyed).toBe(true);
  });
});

describe('ids', () => {
  it('come from a named field, and displace another', async () => {
    expect(await documentsIn('{"id":7,"key":{"isbn":"x"}}', { id: 'key.isbn' })).toEqual([
      { id: 'x', original_id: 7, key: { isbn: 'x' } },
    ]);
    expect(await documentsIn('Part No,n\n007,1\n7,2\n', { id: 'part_no' })).toMatchObject([{ id: '007' }, { id: 7 }]);
    await expect(documentsIn('{"a":1}', { id: 'isbn' })).rejects.toThrow('no "isbn" to take its id from');
  });

  it('otherwise follow from the content, in any order or format', async () => {
    const [one, two] = await documentsIn('{"a":"x","b":1}\n{"a":"x","b":2}');
    expect(one.id).not.toBe(two.id);
    expect(await documentsIn('B,A\n1,x\n')).toEqual([one]);
  });

  it('are told of when they repeat', async () => {
    expect((await readContent('{"id":1}\n{"id":2}\n{"id":1}')).notices).toEqual([
      expect.stringMatching(/^stdin:3: .*id 1 too/),
    ]);
  });
});

describe('the schema', () => {
  it('is inferred from all values of a field', async () => {
    const { schema, documents } = await readContent(
      `{"id":1,"title":1984,"body":"a","at":"2024-03-25T12:00:00+02:00","n":[1],"by":{"age":3},"mixed":1,"none":null}
       {"id":2,"title":"Emma","at":"25 Mar 2024","n":"n/a","mixed":{"ok":true}}`,
    );
    expect(schema).toEqual({
      title: { type: 'text', keyword: true },
      body: 'text',
      at: 'date',
      n: 'number',
      'by.age': 'number',
      'mixed.ok': 'boolean',
    });
    expect(documents).toMatchObject([{ title: '1984', at: '2024-03-25T12:00:00+02:00' }, { at: '2024-03-25' }]);
  });

  const sample = Array.from({ length: 90 }, (_, id) => JSON.stringify({ id, n: 1, body: 'x'.repeat(100_000) })).join(
    '\n',
  );

  it('grows when a field first comes after the sample', async () => {
    const { schema, documents } = await readContent(
      `${sample}\n{"id":"late","on":"01/02/2024"}\n{"id":"later","on":"13/02/2024"}`,
    );
    expect(schema.on).toBe('date');
    expect(documents.slice(89)).toMatchObject([{ id: 89 }, { on: '2024-02-01' }, { on: '2024-02-13' }]);
  });

  it('says how to overrule it when a late value does not fit', async () => {
    await expect(documentsIn(`${sample}\n{"n":"007"}`)).rejects.toThrow(/^stdin:91: .*--field "n:text"/);
  });

  it('leaves other properties alone when it is given', async () => {
    const { schema, documents } = await readContent('{"id":1,"n":"12","on":"25 Mar 2024"}', {
      schema: { n: 'number' },
    });
    expect([schema, documents]).toEqual([{ n: 'number' }, [{ id: 1, n: 12, on: '25 Mar 2024' }]]);
  });
});
