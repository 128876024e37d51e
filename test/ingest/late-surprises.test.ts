import { describe, expect, it } from 'vitest';
import { documentsIn, readContent } from './reading.js';

/** A table of `count` rows, in which `cells` gives the text of some. */
function table(delimiter, count, cells, padding = '') {
  const rows = Array.from({ length: count }, (_, id) => [id, cells[id] ?? `row ${id}${padding}`, 'x'].join(delimiter));
  return `${['id', 'text', 'more'].join(delimiter)}\n${rows.join('\n')}\n`;
}

describe('a quote far into a table', () => {
  const STRAY = { 1000: '"Open', 4000: 'five inches"' };

  it.each([
    ['near each other', ''],
    ['over a megabyte apart', '.'.repeat(400)],
  ])('swallows no rows of TSV, with its pair %s', async (_, padding) => {
    const { documents, notices } = await readContent(table('\t', 5000, STRAY, padding), {}, 5000);
    expect(documents.length).toBe(5000);
    expect([documents[1000].text, documents[4000].text]).toEqual(Object.values(STRAY));
    expect(notices).toEqual([expect.stringMatching(/^stdin:1002: Quotes are read as text.*--quoting standard/)]);
  });

  it('still encloses a cell of TSV that needs it', async () => {
    const { documents, notices } = await readContent(table('\t', 5000, { 4500: '"two\nlines, ""quoted"""' }));
    expect([documents.length, documents[4500].text, notices]).toEqual([5000, 'two\nlines, "quoted"', []]);
  });

  it('stops the run where it goes against the quotes before it', async () => {
    const content = table('\t', 5000, { 1: '"two\nlines"', ...STRAY });
    await expect(documentsIn(content)).rejects.toThrow(/^stdin:1003: .* 3001 lines .*--quoting none/);
    expect((await documentsIn(content, { quoting: 'standard' })).length).toBe(2000);
  });

  it('is told of where taking it off may change a cell', async () => {
    const content = table('\t', 300, { 250: '"Heroes"' });
    expect((await readContent(content)).notices).toEqual([expect.stringMatching(/^stdin:252: .*--quoting none/)]);
    expect((await documentsIn(content, { quoting: 'none' }))[250].text).toBe('"Heroes"');
  });

  it.each([',', ';', '|'])('is told of where it runs rows parted by %s together', async (delimiter) => {
    const content = table(delimiter, 5000, STRAY);
    expect((await readContent(content)).notices).toEqual([expect.stringMatching(/^stdin:1002: .*--quoting none/)]);
    expect((await documentsIn(content, { quoting: 'none' })).length).toBe(5000);
  });
});

describe('a value after the sample', () => {
  const body = 'x'.repeat(100_000);
  const endingIn = (early, late, name = 'n') =>
    `id,body,${name},other\n${Array.from({ length: 90 }, (_, id) => `${id},${body},${early}\n`).join('')}99,x,${late}\n`;

  it.each([
    ['a decimal mark', endingIn('"1,234",x', '"1,5",x'), /^stdin:92: .*does not fit the values before it/],
    [
      'an order of dates',
      endingIn('01/02/2024,25/03/2024', '03/25/2024,'),
      /^stdin:92: .*does not fit the values before/,
    ],
    ['a type, by a label', endingIn('3.9,x', '3.10,x', 'release'), /^stdin:92: .*--field "release:text"/],
    ['a type, by a formula', endingIn('12,x', '="13",x'), /^stdin:92: .*--field "n:text"/],
  ])('cannot overturn %s in silence', (_, content, message) => expect(documentsIn(content)).rejects.toThrow(message));

  it('is told of if only objects stood in its place', async () => {
    const early = JSON.stringify({ by: { name: 'Ann' }, body });
    const { notices } = await readContent(`${`${early}\n`.repeat(90)}{"by":"Bo"}`);
    expect(notices).toEqual([expect.stringContaining('"by" holds objects in some records and values in others')]);
  });

  it('is told of if it is the same number as another label', async () => {
    expect((await readContent(endingIn('1.1,x', '1.10,x'))).notices).toEqual([
      expect.stringContaining('both 1.1 and 1.10'),
    ]);
  });
});

describe('bytes far into a file', () => {
  const withBytes = (start, end) => Buffer.from(`${start}${table(',', 9000, {})}9000,${end},x\n`, 'latin1');

  it('are told of if they do not fit its byte-order mark', async () => {
    const { notices } = await readContent(withBytes('\xef\xbb\xbf', 'caf\xe9'));
    expect(notices).toEqual([expect.stringMatching(/^stdin:9002: Bytes that are not valid utf-8/)]);
  });

  it('stop the run if they are UTF-8 after Windows-1252', async () => {
    await expect(documentsIn(withBytes('Caf\xe9s\n', 'm\xc5\x82yn'))).rejects.toThrow('--encoding');
  });
});
