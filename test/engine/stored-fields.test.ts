import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { FSDirectory, IndexReader, IndexWriter, RAMDirectory } from '../../src/core-node.js';
import { combine, openIndex, q } from '../../src/node.js';
import { idsFor, indexOf } from '../support/small-index.js';
import { temporaryFolder } from '../support/temporary.js';

async function formatIn(folder) {
  const directory = await FSDirectory.open(folder);
  const { bytes } = await directory.readCommit();
  await directory.close();
  return Number(/"format":(\d+)/.exec(Buffer.from(bytes).toString())[1]);
}

test.each([
  [{ idField: 'slug' }, 2],
  [{ schema: { body: { type: 'text', stored: false } } }, 2],
  [{ idField: 'id', schema: { body: { type: 'text', stored: true } } }, 1],
])('an index with %j is in format %i', async (options, format) => {
  const folder = temporaryFolder();
  await (await openIndex(folder, options)).close();
  expect(await formatIn(folder)).toBe(format);
});

describe('idField', () => {
  const posts = [
    { slug: 'rye', id: 7, title: 'Rye bread' },
    { slug: 'oat', id: 7, title: 'Oat bread' },
  ];

  test('identifies documents, which stay as given, and is kept with the index', async () => {
    const folder = temporaryFolder();
    await (await openIndex(folder, { idField: 'slug' })).close();
    const index = await openIndex(folder);
    await index.add(posts);
    await index.add({ slug: 'rye', id: 8, title: 'Dark rye bread' });

    expect(await index.get('oat')).toEqual(posts[1]);
    expect((await index.search('oat', { select: [] })).hits).toMatchObject([{ id: 'oat', doc: { slug: 'oat' } }]);
    expect((await index.search('oat', { select: ['title'] })).hits[0].doc).toEqual({ slug: 'oat', title: 'Oat bread' });
    expect(await idsFor(index, 'slug:rye')).toEqual(['rye']);
    expect(await idsFor(index, 'id:8')).toEqual(['rye']);
    expect(await idsFor(index, '', { sort: 'slug', filter: { slug: ['rye', 'oat'] } })).toEqual(['oat', 'rye']);
    expect(await idsFor(index, q.moreLikeThis({ id: 'rye' }))).toEqual(['oat']);

    await index.reindex({ title: { type: 'text', suggest: true } });
    expect((await index.suggest('oat')).phrases[0].id).toBe('oat');
    expect((await index.check()).ok).toBe(true);
    await expect(index.add({ id: 1 })).rejects.toMatchObject({ name: 'DocumentError', field: 'slug' });
    await index.close();
  });

  test('cannot change under documents, even for a writer that opened first', async () => {
    const folder = temporaryFolder();
    const early = await openIndex(folder);
    const changing = early.transaction(async (changes) => {
      await changes.add({ id: 1, slug: 'late' });
      const index = await openIndex(folder, { idField: 'slug' });
      await index.add(posts);
      await index.close();
    });
    await expect(changing).rejects.toMatchObject({ code: 'INCOMPATIBLE_SCHEMA' });
    await expect(openIndex(folder, { idField: 'id', reindex: true })).rejects.toThrow('identified by "slug"');
    await expect(openIndex(folder, { idField: '' })).rejects.toMatchObject({ name: 'ArgumentError' });
    await early.refresh();
    expect(await idsFor(early, 'bread')).toEqual(['rye', 'oat']);
    await early.close();
  });

  test('indexes that differ in it are searched together, and not merged', async () => {
    const bySlug = await openIndex(':memory:', { idField: 'slug' });
    await bySlug.add(posts[0]);
    expect(await idsFor(combine([await indexOf([{ title: 'Oat bread' }]), bySlug]), 'bread')).toEqual([1, 'rye']);

    const [source, target] = [new RAMDirectory(), new RAMDirectory()];
    const writers = [await IndexWriter.open(source, { idField: 'slug' }), await IndexWriter.open(target)];
    for (const writer of writers) await Promise.all([writer.add(posts[0]), writer.commit()]);
    await writers[1].addIndex(await IndexReader.open(source));
    await expect(writers[1].commit()).rejects.toMatchObject({ code: 'INCOMPATIBLE_SCHEMA' });
  });
});

describe('stored: false', () => {
  const schema = {
    title: 'text',
    body: { type: 'text', stored: false },
    'notes.at': { type: 'date', stored: false },
  };
  const note = { id: 1, title: 'Mill', body: 'Grinds wheat', notes: [{ at: new Date(5), by: 'Ann' }] };

  test('a field is searched, and not kept', async () => {
    const index = await indexOf([note, { title: 'Sieve' }], { schema });
    await index.add({ id: 3, title: 'Oven' });
    await index.merge();
    const { hits } = await index.search('wheat mill', { highlight: true, filter: { 'notes.at': 5 } });
    expect(hits[0].doc).toEqual({ id: 1, title: 'Mill', notes: [{ by: 'Ann' }] });
    expect(Object.keys(hits[0].highlights)).toEqual(['title']);
    expect(note.body).toBe('Grinds wheat');
    expect((await index.stats()).schema).toEqual(schema);
    expect((await index.check()).ok).toBe(true);
  });

  test('whatever needs it refuses, and it stays searchable', async () => {
    const folder = temporaryFolder();
    const index = await openIndex(folder, { schema });
    await index.add(note);
    const needs = [
      () => index.search('wheat', { highlight: { fields: ['body'] } }),
      () => index.search('wheat', { select: ['body'] }),
      () => index.search(q.moreLikeThis({ id: 1 })),
      () => index.reindex(schema),
      () => index.reindex({ title: 'text' }),
      () => openIndex(folder, { schema: { 'notes.by': 'keyword' } }),
      () => openIndex(folder, { schema: { body: 'text' }, reindex: true }),
    ];
    for (const need of needs)
      await expect(need()).rejects.toMatchObject({ code: 'NOT_STORED', message: expect.stringContaining('"body"') });
    expect(await idsFor(index, 'wheat')).toEqual([1]);
    await index.close();
  });

  test('skipUnchanged notices a change in it', async () => {
    const index = await indexOf([note], { schema });
    const { generation } = await index.stats();
    await index.add(note, { skipUnchanged: true });
    expect((await index.stats()).generation).toBe(generation);
    await index.add({ ...note, body: 'Grinds rye' }, { skipUnchanged: true });
    expect(await idsFor(index, 'rye')).toEqual([1]);
  });

  test.each([
    { title: { type: 'text', stored: false, suggest: true } },
    { id: { type: 'keyword', stored: false } },
    { body: 'text', de: { type: 'text', stored: false, variant: { of: 'body', lang: ['de'] } } },
  ])('%j is refused', async (schema) => {
    await expect(openIndex(':memory:', { schema })).rejects.toMatchObject({ code: 'INVALID_SCHEMA' });
  });
});

test('a Date from another realm is a date', async () => {
  const at = runInNewContext('new Date(1e12)');
  const index = await indexOf([{ at }]);
  expect((await index.stats()).schema).toEqual({ at: 'date' });
  expect(await idsFor(index, q.range('at', { gte: at }), { filter: { at } })).toEqual([1]);
  expect((await index.get(1)).at).toEqual(new Date(1e12));
});
