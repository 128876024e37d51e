import { openIndex, publish } from '../../src/node.js';

/**
 * What every place is asked to do, as the text of a program that has imported `openIndex` and German: write and search
 * an index, and search a published one if it is given an address.
 */
export const STORY = `
async function story(location, published) {
  const schema = { title: { type: 'text', analyzer: 'german' }, at: 'date' };
  const index = await openIndex(location, { schema, idField: 'key' });
  const filler = Array.from({ length: 3000 }, (_, key) => ({ key, title: 'Mühle Nummer ' + key }));
  await index.add([...filler, { key: 'a', title: 'Häuser am Fluss 🏠', at: new Date(1e12) }]);
  for (let key = 1; key < 12; key++) await index.update(key, { seen: true });
  await index.delete(0);
  if (typeof Blob === 'function') await index.load(await index.toBlob());
  await index.merge();
  const { hits, facets } = await index.search('haus AND at:[2001 TO *]', { highlight: true, facets: ['at'] });
  const told = [hits[0].highlights.title[0].html, facets.at[0].value, (await index.check()).ok];
  await index.close();
  if (!published) return told;
  const remote = await openIndex(published);
  told.push((await remote.search('mühlen')).hits[0].doc.title);
  await remote.sync();
  await remote.close();
  return told;
}`;

export const IMPORTS = `import { openIndex } from 'quern-search';\nimport 'quern-search/lang/de';`;

export const TOLD_LOCALLY = ['<mark>Häuser</mark> am Fluss 🏠', '2001-09-09T01:46:40.000Z', true];
export const TOLD = [...TOLD_LOCALLY, 'Die alte Mühle'];

/** Publishes the index that the story searches. */
export async function publishInto(folder: string): Promise<void> {
  const index = await openIndex(':memory:', { schema: { title: { type: 'text', analyzer: 'german' } } });
  await index.add({ id: 1, title: 'Die alte Mühle', url: '/mill' });
  await publish(index, folder);
  await index.close();
}
