import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { openIndex } from '../../src/node.js';
import { linking, serveSite } from '../ingest/site-server.js';
import { BOOKS, idsFound, indexOf, json, lines, quern, workspace } from './quern.js';

const generationOf = async (index) => (await json(['inspect', index])).generation;

describe('quern index', () => {
  it('shows the schema that it infers, and keeps standard output clean', async () => {
    const at = workspace({ 'a.csv': 'ISBN;Title;Price\n0-19;Flour;7,5\n' });
    const { code, stdout, stderr } = await quern(['index', at('i'), at('a.csv'), '--id', 'isbn']);
    expect([code, stdout]).toEqual([0, '']);
    expect(stderr).toMatch(/title +text +keyword\n +price +number\n1 added in/);
    expect(await idsFound(at('i'), 'price:[7 TO 8]')).toEqual(['0-19']);
  });

  it('tells of a field that an option names and no document has', async () => {
    const at = workspace({ 'a.csv': 'id,Price,tags\n1,7,"a, b"\n' });
    const flags = ['--field', 'prize:number', '--field', 'price:number', '--split', 'tgs,tags'];
    const { stderr } = await quern(['index', at('i'), at('a.csv'), ...flags]);
    expect(stderr.match(/(?<=has the field )"\w+"/g)).toEqual(['"prize"', '"tgs"']);
  });

  it("reads an accountant's negative amounts once their field is a number, and says so before", async () => {
    const at = workspace({ 'a.csv': 'id,sum\n1,(15)\n2,"($1,200.50)"\n3,7.5-\n4,$ (2)\n5,3\n' });
    expect((await quern(['index', at('text'), at('a.csv')])).stderr).toContain('give --field "sum:number"');
    await json(['index', at('i'), at('a.csv'), '--field', 'sum:number']);
    const { hits } = await json(['search', at('i'), '*:*']);
    expect(hits.map(({ doc }) => doc.sum)).toEqual([-15, -1200.5, -7.5, -2, 3]);
  });

  it("says which columns of numbers may be a spreadsheet's dates", async () => {
    const at = workspace({ 'a.csv': 'id,added,shipped_on,population\n1,45376,45380,45000\n' });
    const { stderr } = await quern(['index', at('i'), at('a.csv')]);
    expect(stderr.match(/\w+(?=:date")/g)).toEqual(['added', 'shipped_on']);
  });

  it('writes only what changed, and prunes in the same commit', async () => {
    const at = workspace({ 'd/a.md': 'alpha', 'd/b.md': 'beta', 'd/c.md': 'gamma' });
    await json(['index', at('i'), at('d')]);
    const generation = await generationOf(at('i'));
    expect(await json(['index', at('i'), at('d'), '--prune'])).toMatchObject({ added: 0, updated: 0, unchanged: 3 });
    expect(await generationOf(at('i'))).toBe(generation);

    writeFileSync(at('d/a.md'), 'omega');
    writeFileSync(at('d/e.md'), 'omega');
    rmSync(at('d/b.md'));
    expect(await json(['index', at('i'), at('d'), '--prune'])).toMatchObject({
      added: 1,
      updated: 1,
      unchanged: 1,
      removed: 1,
      documents: 3,
    });
    expect(await generationOf(at('i'))).toBe(generation + 1);
    expect(await idsFound(at('i'), 'alpha beta omega', '--no-typos')).toEqual(['a.md', 'e.md']);
  });

  it('commits nothing for a bad record, unless told to skip it', async () => {
    const index = await indexOf();
    const generation = await generationOf(index);
    const input = lines({ id: 4, year: 1, fresh: 'x' }, { id: 5, year: 'soon' });
    const failed = await quern(['index', index], { input });
    expect(failed).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/stdin:2: Field "year": "soon".*--skip-bad/),
    });
    expect(await generationOf(index)).toBe(generation);

    const skipped = await quern(['index', index, '--skip-bad', '--prune', '--json'], { input });
    expect(skipped.stderr).toMatch(/Skipped stdin:2.*\nNothing is pruned/);
    expect(JSON.parse(skipped.stdout)).toMatchObject({ added: 1, skipped: 1, removed: 0, documents: 4 });
  });

  it('leaves no index behind when a first run fails or is interrupted', async () => {
    const at = workspace({ 'schema.json': '{"n":"number"}' });
    const args = ['index', at('i'), '--schema', at('schema.json')];
    expect((await quern(args, { input: lines({ id: 1 }, { n: 'x' }) })).code).toBe(1);
    expect(existsSync(at('i'))).toBe(false);

    const controller = new AbortController();
    const input = new Readable({ read: () => controller.abort() });
    expect(await quern(args, { input, signal: controller.signal })).toMatchObject({
      code: 130,
      stderr: 'Interrupted.\n',
    });
    expect(existsSync(at('i'))).toBe(false);
  });

  it('does not let empty input prune everything', async () => {
    const index = await indexOf();
    expect(await quern(['index', index, '--prune'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('no documents'),
    });
    expect((await json(['inspect', index])).documents).toBe(3);
  });

  it('adds new fields to a schema that was inferred, and not to one that was given', async () => {
    const input = lines({ id: 9, title: 'Nine', author: 'Ann' });
    const inferred = await indexOf();
    await json(['index', inferred], { input });
    expect(await idsFound(inferred, 'ann')).toEqual([9]);

    const given = await indexOf(BOOKS, '--schema', workspace({ s: '\ufeff{"title":"text"}' })('s'));
    expect((await json(['index', given], { input })).schema).toEqual({ title: 'text' });
  });

  it('adds to an index that a program made with no schema', async () => {
    const folder = workspace()('i');
    const index = await openIndex(folder);
    await index.add(BOOKS);
    await index.close();
    await json(['index', folder], { input: 'id,year,author\n9,1900,Ann\n' });
    expect(await idsFound(folder, '+ann +year:1900')).toEqual([9]);
  });

  it('changes a language or a type only with --reindex', async () => {
    const input = lines({ id: 1, body: 'Mühlen', code: 7 });
    const index = await indexOf([JSON.parse(input)]);
    const args = ['index', index, '--language', 'de'];
    expect(await quern(args, { input })).toMatchObject({ code: 1, stderr: expect.stringContaining('--reindex') });
    await json([...args, '--reindex'], { input });
    expect(await idsFound(index, 'Mühle', '--no-typos')).toEqual([1]);
  });

  it('reads other files through a command or a module', async () => {
    const at = workspace({
      'd/a $b.up': 'flour',
      'd/c.rev': 'ruolf',
      'x.mjs': 'export default { rev: ({ bytes }) => [...String(bytes)].reverse().join("") }',
    });
    const command = `up="${process.execPath}" -p "fs.readFileSync(process.argv[1], 'utf8')" {}`;
    await json(['index', at('i'), at('d'), '--extractor', command, '--extractor', at('x.mjs')]);
    expect(await idsFound(at('i'), 'flour')).toEqual(['a $b.up', 'c.rev']);
  });
});

describe('quern export', () => {
  const PAGES = {
    'd/a.html': '<html lang="en"><h1>Milling</h1><h2 id="s">Stones</h2><p data-quern-filter="kind">Grinding stones',
    'd/b.md': '---\ndate: 25 Mar 2024\n---\n# Stones\n\nThe mill grinds.',
  };
  it.each([
    ['pages', PAGES],
    ['a table', { 'd/a.csv': 'name;zip;price;date\nStones;02134;1,5;25.03.2024\nMill stones;90210;n/a;\n' }],
  ])('then index gives the same results for %s', async (_, files) => {
    const at = workspace(files);
    const { schema } = await json(['index', at('a'), at('d')]);
    const { stdout: input } = await quern(['export', at('a')]);
    expect((await json(['index', at('b')], { input })).schema).toEqual(schema);
    const [before, after] = await Promise.all(
      ['a', 'b'].map((name) => json(['search', at(name), 'stones mill', '--highlight'])),
    );
    expect(before.total).toBe(2);
    expect(after.hits).toEqual(before.hits);
  });

  it('writes a schema that index takes', async () => {
    const at = workspace({ given: '{"title":{"type":"text","analyzer":"french","boost":3}}' });
    const { stdout: input } = await quern([
      'export',
      await indexOf(BOOKS, '--schema', at('given')),
      '--schema',
      at('s'),
    ]);
    expect(input).toBe(lines(...BOOKS));
    expect((await json(['index', at('b'), '--schema', at('s')], { input })).schema).toEqual({
      title: { type: 'text', analyzer: 'french', boost: 3 },
    });
  });
});

describe('quern crawl', () => {
  it('changes nothing if it would remove most of an index, unless that is allowed', async () => {
    const paths = [...'abcdef'].map((name) => `/${name}`);
    const pages = { '/': linking(...paths), ...Object.fromEntries(paths.map((path) => [path, path])) };
    const { origin } = await serveSite(pages);
    const index = workspace()('i');
    await json(['crawl', index, origin]);
    const files = readdirSync(index);
    pages['/'] = 'No links';
    const stopped = await quern(['crawl', index, origin, '--prune']);
    expect(stopped).toMatchObject({ code: 1, stderr: expect.stringContaining('--allow-mass-removal') });
    expect(readdirSync(index)).toEqual(files);
    expect(await json(['crawl', index, origin, '--prune', '--allow-mass-removal'])).toMatchObject({ removed: 6 });
  });

  it('keeps an index in step with a site', async () => {
    const pages = { '/': linking('a', 'b'), '/a': '<title>Flour</title>', '/b': '<title>Stones</title>' };
    const { origin, log } = await serveSite(pages);
    const index = workspace()('i');
    expect(await json(['crawl', index, origin])).toMatchObject({ added: 3, failed: 0 });
    Object.assign(pages, { '/a': '<title>Fine flour and stones</title>', '/b': undefined });
    expect(await json(['crawl', index, origin])).toMatchObject({ added: 0, updated: 1, unchanged: 1, removed: 1 });
    expect(log).toContain('304 /');
    expect(await idsFound(index, 'stones')).toEqual([`${origin}/a`]);

    const files = readdirSync(index);
    pages['/'] = { status: 500 };
    expect(await quern(['crawl', index, origin])).toMatchObject({ code: 1, stderr: expect.stringContaining('500') });
    expect(readdirSync(index)).toEqual(files);
  });
});
