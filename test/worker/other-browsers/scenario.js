import { combine, DocumentError, deleteIndex, openIndex, QuerySyntaxError } from '../../../dist/standalone/quern.js';

let checks = 0;

function check(what, actual, expected) {
  checks++;
  if (JSON.stringify(actual) !== JSON.stringify(expected)) throw new Error(`${what}: got ${JSON.stringify(actual)}`);
}

const ids = async (index, query, options) => (await index.search(query, options)).hits.map(({ id }) => id);

async function checkSearches(index) {
  check('a stem', await ids(index, 'title:haus', { typos: false }), ['note']);
  check('a phrase', await ids(index, '"two stones"'), ['note']);
  check('a typo', await ids(index, 'stnoes'), ['note']);
  check('a pattern', await ids(index, 'st?nes'), ['note']);
  check('CJK', await ids(index, '東京'), ['note']);
  check('a range, sorted', await ids(index, 'rank:[5 TO 8]', { sort: '-rank' }), [8, 6, 5]);
  const { hits } = await index.search('stones', { highlight: true });
  check('a highlight', hits[0].highlights.body[0].html, 'Two <mark>stones</mark> from 東京都');
  const { facets } = await index.search('filler', { facets: ['tag'] });
  check(
    'facets',
    facets.tag.map(({ count }) => count),
    [5000, 4999],
  );
  check('a date', (await index.get('note')).at.getTime(), 5e11);
  const error = await index.search('(a', { syntax: 'lucene' }).catch((error) => error);
  check('a typed error', [error instanceof QuerySyntaxError, error.position], [true, 2]);
}

async function write() {
  const schema = { title: { type: 'text', analyzer: 'german' }, body: 'text', tag: 'keyword', rank: 'number' };
  const index = await openIndex('notes', { schema });
  const other = await openIndex('notes');
  const told = new Promise((resolve) => other.subscribe(({ documents }) => documents > 0 && resolve(documents)));
  await index.add(
    Array.from({ length: 10_000 }, (_, id) => ({ id, body: `filler ${id}`, tag: `t${id % 2}`, rank: id })),
  );
  check('the news of a commit', await told, 10_000);
  await other.transaction(async (changes) => {
    await changes.add({ id: 'note', title: 'Häuser', body: 'Two stones from 東京都', at: new Date(5e11) });
    await changes.delete(7);
  });
  const refusal = await index.add([{ id: 'good' }, { id: 'bad', run() {} }]).catch((error) => error);
  check('a refused document', [refusal instanceof DocumentError, refusal.field], [true, 'run']);
  await index.refresh();
  await index.merge();
  await checkSearches(index);
  const memory = await openIndex(':memory:');
  await memory.add({ id: 'loose', body: 'stones' });
  check('a combined search', (await ids(combine([index, memory]), 'stones')).sort(), ['loose', 'note']);
  await Promise.all([index.close(), other.close(), memory.close()]);
}

async function read() {
  const index = await openIndex('notes');
  check('documents after a restart', (await index.stats()).documents, 10_000);
  await checkSearches(index);
  await index.close();
  await deleteIndex('notes');
  check('documents after deleteIndex', (await (await openIndex('notes')).stats()).documents, 0);
}

const report = await (location.search === '?write' ? write() : read()).then(
  () => ({ agent: navigator.userAgent, checks }),
  (error) => ({ error: `${error}\n${error.stack}` }),
);
await fetch(`/report?${encodeURIComponent(JSON.stringify(report))}`);
