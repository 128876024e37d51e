import { expect, test } from 'vitest';
import { execute, linkPackage, TSC, writeFiles } from '../packaging/project.ts';
import { temporaryFolder } from '../support/temporary.ts';

const PROGRAM = `
import { combine, type DocumentOf, type FieldNameOf, type Index, type OpenOptions, openIndex, type SchemaDefinition } from 'quern-search';

const schema = { title: { type: 'text', boost: 2 }, year: 'number', at: 'date', 'author.name': 'keyword' } as const;
const index = await openIndex('books', { schema });
interface Book { id: string; title: string; pages: number }
declare const books: Book[];
declare const stream: AsyncIterable<DocumentOf<typeof schema>>;

await index.add(books);
await index.add(stream);
await index.add({ id: 1, title: ['a', 'b'], at: new Date(), author: { name: 'x', born: 1 }, other: true });
// @ts-expect-error
await index.add({ title: 'no id' });
// @ts-expect-error
await index.add({ id: 1, year: 'late' });
// @ts-expect-error
await index.add({ id: 1, author: { name: 5 } });

const { hits } = await combine([index]).search('x', { sort: '-year', facets: ['author.name'], filter: { year: 1 } });
// @ts-expect-error
const title: number = hits[0].doc.title;
// @ts-expect-error
await index.search('x', { sort: 'yaer' });
// @ts-expect-error
await openIndex('books', { schema: { title: 'txet' } });

const loose = await openIndex('notes');
await loose.add(books);
await loose.search('x', { sort: 'anything' });

const explicit = await openIndex<typeof schema>('books', { schema });
await explicit.add({ id: 1, year: 1 });
const options: OpenOptions = { worker: false };
const given: Index = await openIndex('books', options);
function open<S extends SchemaDefinition>(own: OpenOptions<S>): Promise<Index<DocumentOf<S>, FieldNameOf<S>>> {
  return openIndex('books', own);
}
const opened: Awaited<ReturnType<typeof openIndex>> = given;

const posts = await openIndex('posts', { idField: 'slug', schema: { year: 'number' } });
await posts.add({ slug: 'a', year: 1 });
await posts.search('', { sort: 'slug' });
// @ts-expect-error
await posts.add({ id: 'a' });

interface Note { key: number; title: string; at?: Date; author?: { name: string }; replies: Note[] }
const notes = await openIndex<Note>('notes', { idField: 'key', schema: { title: 'text', 'author.name': 'keyword' } });
await notes.add({ key: 1, title: 'a', replies: [] });
const found: Note = (await notes.search('a', { sort: '-at', facets: ['replies.author.name'] })).hits[0].doc;
// @ts-expect-error
await notes.add({ key: 1, replies: [] });
// @ts-expect-error
await notes.search('a', { filter: { titel: 'a' } });
// @ts-expect-error
await openIndex<Note>('notes', { schema: { titel: 'text' } });
// @ts-expect-error
await openIndex<Note>('notes', { idField: 'slug' });
`;

test.each([[[]], [['--customConditions', 'browser']]])('a schema types its documents and fields %j', async (flags) => {
  const project = writeFiles(linkPackage(temporaryFolder()), { 'main.mts': PROGRAM });
  const options = ['--strict', '--noEmit', '--module', 'nodenext', '--skipLibCheck', 'false', ...flags];
  expect(await execute(project, process.execPath, TSC, ...options, 'main.mts')).toBe('');
});

test("the element has types in React's JSX, and the hook those of its index", async () => {
  const project = writeFiles(linkPackage(temporaryFolder()), {
    'main.tsx': `import { openIndex } from 'quern-search';
      import { useSearch } from 'quern-search/react';
      import type { QuernSearchElement } from 'quern-search/ui';
      import { useRef } from 'react';
      const notes = openIndex<{ id: number; title: string }>('notes');
      const title: string = useSearch(notes, 'a', { sort: 'title' }).hits[0].doc.title;
      // @ts-expect-error
      useSearch(notes, 'a', { sort: 'titel' });
      const ref = useRef<QuernSearchElement>(null);
      <quern-search ref={ref} index={notes} className="a" text-search="b" onquern-select={(event) => event.detail.hit} />;
      // @ts-expect-error
      <quern-search mode="popup" />;`,
  });
  const options = ['--strict', '--noEmit', '--module', 'preserve', '--jsx', 'react-jsx', '--skipLibCheck', 'false'];
  expect(await execute(project, process.execPath, TSC, ...options, 'main.tsx')).toBe('');
});

test("under moduleResolution: bundler, a page's and a server's names both have types", async () => {
  const project = writeFiles(linkPackage(temporaryFolder()), {
    'main.ts': `import { deleteIndex, openIndex, publish, restore } from 'quern-search';
      import { FSDirectory, IndexedDBDirectory } from 'quern-search/core';
      await publish(await openIndex('books', { threads: 2 }), 'out');
      await restore('https://example.com/quern/', 'books');
      await openIndex('books', { persist: true, worker: () => new Worker('worker.js') });
      await deleteIndex('books', { worker: false });`,
  });
  const options = ['--strict', '--noEmit', '--module', 'preserve', '--skipLibCheck', 'false'];
  expect(await execute(project, process.execPath, TSC, ...options, 'main.ts')).toBe('');
});
