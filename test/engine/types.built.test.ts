import { expect, test } from 'vitest';
import { execute, linkPackage, TSC, writeFiles } from '../packaging/project.ts';
import { temporaryFolder } from '../support/temporary.ts';

const PROGRAM = `
import { combine, type DocumentOf, openIndex } from 'quern-search';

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
`;

test.each([[[]], [['--customConditions', 'browser']]])('a schema types its documents and fields %j', async (flags) => {
  const project = writeFiles(linkPackage(temporaryFolder()), { 'main.mts': PROGRAM });
  const options = ['--strict', '--noEmit', '--module', 'nodenext', '--skipLibCheck', 'false', ...flags];
  expect(await execute(project, process.execPath, TSC, ...options, 'main.mts')).toBe('');
});
