import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { json, quern, workspace } from '../cli/quern.js';
import { documentsIn, folderWith, read } from './reading.js';
import { linking, serveSite } from './site-server.js';

const FOLDER = join(import.meta.dirname, '../fixtures/documents');
const bytesOf = (name) => readFileSync(join(FOLDER, name));

describe('a notebook', () => {
  const pageOf = async (notebook) => (await read(folderWith({ 'Yield.ipynb': JSON.stringify(notebook) }))).documents[0];

  it('has its prose, its code and what that printed, and no pictures', async () => {
    const outputs = [
      { text: ['\x1b[1m12 sacks\x1b[0m\n'] },
      { data: { 'image/png': 'iVBOR', 'text/plain': '<Figure>' } },
    ];
    const cells = [
      { cell_type: 'markdown', source: ['# Harvest\n', 'An open <textarea> and *rye*.'] },
      { cell_type: 'code', source: 'print(a<b)', outputs },
    ];
    expect(await pageOf({ cells })).toMatchObject({
      title: 'Harvest',
      body: 'Harvest\n\nAn open <textarea> and rye.\n\nprint(a<b)\n\n12 sacks',
    });
  });

  it('may have NaN, no-break spaces, and lines without their ends', async () => {
    const text = '{"metadata":{"n":NaN},"cells":[{"cell_type":"markdown","source":["#\u00a0Rye","Oats"]}]}';
    expect(await documentsIn(text, { format: 'notebook' })).toMatchObject([{ title: 'Rye', body: 'Rye\n\nOats' }]);
  });

  it('may be of version 3, and is refused if it is none', async () => {
    const cells = [
      { cell_type: 'heading', level: 2, source: ['Part'] },
      { cell_type: 'code', input: ['x = 1'] },
    ];
    expect(await pageOf({ worksheets: [{ cells }] })).toMatchObject({ title: 'Yield', body: 'Part\n\nx = 1' });
    await expect(pageOf(null)).rejects.toThrow(/Yield\.ipynb: This is no notebook/);
  });
});

describe('a Word document', () => {
  it('has its title, headings, tables and footnotes', async () => {
    const [page] = (await read(join(FOLDER, 'report.docx'))).documents;
    expect(page).toMatchObject({
      id: 'report.docx',
      title: 'Mill report',
      headings: ['Mill report', 'Stones', 'Costs'],
    });
    expect(page.body).toMatch(/They were dressed <twice>\..*Café\s+12\s+Of French burr\.$/s);
  });
});

describe('a PDF file', () => {
  it('has its title, and the words of every page', async () => {
    expect(await documentsIn(bytesOf('sieves.pdf'))).toMatchObject([
      { title: 'On sieves', body: 'A sieve separates bran\nfrom flour.\n\nKeep it dry.' },
    ]);
  });

  it('with no text is told of', async () => {
    const { documents, notices } = await read(join(FOLDER, 'scan.pdf'));
    expect([documents[0].title, notices]).toEqual(['scan', [expect.stringContaining('OCR')]]);
  });

  it('that a crawl finds is given to an extractor as a file', async () => {
    const pdf = { headers: { 'content-type': 'application/pdf' }, body: 'millbill' };
    const { origin } = await serveSite({ '/': linking('a.pdf'), '/a.pdf': pdf });
    const index = workspace()('i');
    const command = `pdf="${process.execPath}" -p "fs.readFileSync(process.argv[1], 'utf8')" {}`;
    expect(await json(['crawl', index, origin, '--extractor', command])).toMatchObject({ added: 2, failed: 0 });
    expect((await json(['search', index, 'millbill'])).hits[0].id).toBe(`${origin}/a.pdf`);
  });
});

describe('a workbook', () => {
  const FILE = join(FOLDER, 'stock.xlsx');

  it('gives the rows of every sheet, typed as in CSV', async () => {
    const { documents, schema, notices } = await read(FILE);
    expect(documents).toEqual([
      { id: 1, name: 'Rye', code: '007', price: 0.3, milled: '2024-03-25', in_stock: true },
      { id: 2, name: 'Spelt', code: '12', price: 1.234, milled: '2024-03-26T10:30:00', in_stock: false },
      { id: expect.any(String), original_id: '1', name: 'Upper Mill', town: 'Ely' },
    ]);
    expect(schema).toMatchObject({ price: 'number', milled: 'date', in_stock: 'boolean' });
    expect(notices).toEqual([
      expect.stringContaining('read: "Flour", "Mills". To pick one, give --records'),
      expect.stringContaining('[Flour]:3: This row is'),
      expect.stringContaining('Both are kept'),
    ]);
  });

  it('gives one sheet by its name', async () => {
    expect((await read(FILE, { records: 'Mills' })).documents).toMatchObject([{ town: 'Ely' }]);
    await expect(read(FILE, { records: 'Oats' })).rejects.toThrow('the sheets are "Flour", "Empty", "Mills"');
  });
});

describe('a file that needs an optional package', () => {
  it.each(['report.docx', 'stock.xlsx', 'sieves.pdf'])('is named if it is cut off, as %s is', async (name) => {
    const folder = folderWith({ [name]: bytesOf(name).subarray(0, 300) });
    await expect(read(folder)).rejects.toThrow(`${name}: This cannot be read as`);
  });

  it('does not keep the tables beside it from being read', async () => {
    const folder = folderWith({ 'a.csv': 'id\n1', 'b.pdf': bytesOf('sieves.pdf'), '~$c.docx': 'lock' });
    expect((await read(folder)).documents.map(({ id }) => id)).toEqual([1, 'b.pdf']);
  });

  it('says what to install, and in a folder is passed over and not pruned', async ({ onTestFinished }) => {
    const at = workspace({ 'd/a.md': 'a', 'd/b.pdf': bytesOf('sieves.pdf') });
    await json(['index', at('i'), at('d')]);
    vi.doMock('unpdf', () => ({}));
    onTestFinished(() => vi.doUnmock('unpdf'));
    const advice = expect.stringMatching(/b\.pdf.*npm install unpdf/);
    expect(await quern(['index', at('i'), at('d/b.pdf')])).toMatchObject({ code: 1, stderr: advice });
    const { stdout, stderr } = await quern(['index', at('i'), at('d'), '--prune', '--json']);
    expect([JSON.parse(stdout).documents, stderr]).toEqual([2, advice]);
  });
});
