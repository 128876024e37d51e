import { renameSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Tally } from '../../src/ingest/ids/tally.js';
import { openIndex } from '../../src/node.js';
import { documentsIn, readContent } from '../ingest/reading.js';
import { idsFound, indexOf, json, lines, workspace } from './quern.js';

const HASH = expect.stringMatching(/^[\da-f]{20}$/);
const idsIn = async (content, options) => (await documentsIn(content, options)).map(({ id }) => id);
const allIds = async (index) => (await idsFound(index, '*:*')).sort();

describe('a record with no id', () => {
  it.each(['_id', 'objectID', 'slug'])('is known by its %s, if no other has the same', async (name) => {
    expect(await idsIn(lines({ [name]: 'a' }, { [name]: 'b' }, { other: 1 }))).toEqual(['a', 'b', HASH]);
    expect(await idsIn(`${name},n\na,1\nb,1\n`, { schema: {} })).toEqual(['a', 'b']);
    expect(await idsIn(lines({ [name]: 'a', n: 1 }, { [name]: 'a', n: 2 }, { [name]: 'b' }))).toEqual([
      HASH,
      HASH,
      HASH,
    ]);
  });

  it('replaces no other whose key it repeats after the sample', async () => {
    const early = Array.from({ length: 90 }, (_, i) => ({ slug: `s${i}`, body: 'x'.repeat(100_000) }));
    const { documents, notices } = await readContent(lines(...early, { slug: 's0' }));
    expect([documents[0].id, documents[90].id, notices]).toEqual([
      's0',
      HASH,
      [expect.stringContaining('Both are kept')],
    ]);
  });

  it('keeps a key that is not its id', async () => {
    expect(await documentsIn('{"a":{"id":1},"2":{"id":2}}')).toEqual([{ id: 2 }, { id: 1, key: 'a' }]);
  });

  it('is kept beside others just like it, once however often they are indexed', async () => {
    const [index, input] = [workspace()('i'), 'item,n\nrye,1\nrye,1\nrye,1\n'];
    expect(await json(['index', index], { input })).toMatchObject({ added: 3 });
    expect(await json(['index', index], { input })).toMatchObject({ unchanged: 3, documents: 3 });
  });

  it('is counted among any number of others', () => {
    const tally = new Tally();
    for (const round of [1, 2, 3]) {
      expect(new Set(Array.from({ length: 5000 }, (_, i) => tally.add(`text ${i}`)))).toEqual(new Set([round]));
    }
  });
});

describe('an index that knows records by a hash', () => {
  const [ONE, TWO] = ['0123456789abcdef0123', 'fedcba9876543210fedc'];

  it('has them updated in place, though they have a key', async () => {
    const folder = workspace()('i');
    const index = await openIndex(folder, { schema: { '_id.$oid': 'keyword', title: 'text' } });
    await index.add([
      { id: ONE, _id: { $oid: 'a1' }, title: 'Rye' },
      { id: TWO, slug: 'oats', title: 'Oats' },
    ]);
    await index.close();
    const input = lines({ _id: { $oid: 'a1' }, title: 'Dark rye' }, { slug: 'oats', title: 'Oats' }, { slug: 'new' });
    expect(await json(['index', folder], { input })).toMatchObject({ added: 1, updated: 1, unchanged: 1 });
    expect(await idsFound(folder, '+dark +_id.$oid:a1')).toEqual([ONE]);
  });

  it('does not take a key that repeats in it for an id', async () => {
    const index = await indexOf([
      { slug: 'bread', n: 1 },
      { slug: 'bread', n: 2 },
    ]);
    expect(await json(['index', index], { input: lines({ slug: 'bread', n: 2 }) })).toMatchObject({
      unchanged: 1,
      documents: 2,
    });
  });
});

describe('an index that knows records by a key', () => {
  it('goes on doing so when the input comes to repeat one', async () => {
    const records = [{ slug: 'a' }, { slug: 'b' }];
    const index = await indexOf(records);
    const input = lines(...records, { slug: 'a', n: 2 });
    expect(await json(['index', index], { input })).toMatchObject({ added: 1, unchanged: 2 });
  });
});

describe('an id in front matter', () => {
  const PAGE = '---\nid: overview\n---\nText';

  it('stays with the page that has it, when another folder repeats it in a later run', async () => {
    const at = workspace({ 'd/guide/a.md': PAGE, 'd/api/a.md': PAGE });
    for (const input of ['d/guide', 'd/api', 'd', 'd/api'])
      await json(['index', at('i'), at(input), '--root', at('d')]);
    expect(await allIds(at('i'))).toEqual(['api/a.md', 'overview']);
  });

  it('follows a page that moves', async () => {
    const at = workspace({ 'd/guide/a.md': PAGE, 'd/b.md': 'b' });
    await json(['index', at('i'), at('d')]);
    renameSync(at('d/guide'), at('d/manual'));
    writeFileSync(at('d/b.md'), 'c');
    expect(await json(['index', at('i'), at('d')])).toMatchObject({ added: 0, updated: 2, documents: 2 });
  });
});
