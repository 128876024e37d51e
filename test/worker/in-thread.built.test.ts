import { expect, test } from 'vitest';
import { LIBRARY, run, useBrowser } from './site.ts';

/** What each kind of worker does with the library: it adds to the page's index, in a language, and searches it. */
const STORY = `async function story(name) {
  const index = await openIndex(name, { schema: { title: { type: 'text', analyzer: 'german' } } });
  await index.add({ id: 2, title: 'Häuser am Fluss' });
  const { hits } = await index.search('title:haus OR title:mü*', { sort: 'id', facets: ['id'] });
  await index.close();
  return hits.map((hit) => hit.id);
}
const answer = (event, port) => story(event.data).catch(String).then((result) => port.postMessage(result));`;

const browser = useBrowser(async () => ({
  '/deep/app/shared.js': `import { openIndex } from '${LIBRARY}/quern.js'; ${STORY}
    onconnect = ({ ports: [port] }) => { port.onmessage = (event) => answer(event, port); };`,
  '/deep/app/service.js': `import { languageAnalyzer, openIndex, registerAnalyzer } from '${LIBRARY}/in-thread.js';
    import german from '${LIBRARY}/lang/de.js';
    registerAnalyzer(languageAnalyzer(german)); ${STORY}
    onmessage = (event) => answer(event, event.ports[0]);`,
  '/deep/app/chunked.js': `import { openIndex } from '${LIBRARY}/quern.js'; ${STORY}
    onmessage = (event) => answer(event, event.ports[0]);`,
}));

const downloads = () => browser.site.requests.filter((path) => /(worker|in-thread)\.js$/.test(path));

test('a page downloads the engine once: for its worker, or for itself', async () => {
  await run(await browser.newPage(), async (quern) => (await quern.openIndex('once')).add({ id: 1, body: 'stone' }));
  expect(new Set(downloads())).toEqual(new Set([`${LIBRARY}/worker.js`]));

  browser.site.requests.length = 0;
  const page = await browser.newPage();
  const found = await run(page, async (quern) => {
    const [kept, other] = await Promise.all(['once', ':memory:'].map((at) => quern.openIndex(at, { worker: false })));
    await other.add({ id: 2, body: 'stone' });
    const { total } = await quern.combine([kept, other]).search('stone');
    await quern.deleteIndex('once', { worker: false });
    await kept.refresh();
    return [total, (await kept.stats()).documents];
  });
  expect(found).toEqual([2, 0]);
  expect(downloads()).toEqual([`${LIBRARY}/in-thread.js`]);
  expect(page.workers()).toEqual([]);
});

test("tabs that update one document at once lose none of each other's properties", async () => {
  const tabs = [await browser.newPage(), await browser.newPage(), await browser.newPage()];
  await run(tabs[0], async (quern) => (await quern.openIndex('shared')).add({ id: 1 }));
  async function update(quern, tab) {
    const index = await quern.openIndex('shared', tab === 0 ? { worker: false } : {});
    for (let i = 0; i < 10; i++) await index.update(1, { [`p${tab}${i}`]: i });
  }
  await Promise.all(tabs.map((page, tab) => run(page, update, tab)));
  expect(Object.keys(await run(tabs[0], async (quern) => (await quern.openIndex('shared')).get(1)))).toHaveLength(31);
});

async function askWorker(quern, script) {
  const index = await quern.openIndex(script, { schema: { title: { type: 'text', analyzer: 'german' } } });
  await index.add({ id: 1, title: 'Mühle' });
  const told = new Promise((resolve) => index.subscribe(({ documents }) => documents === 2 && resolve(documents)));
  const { port1, port2 } = new MessageChannel();
  let port = port1;
  if (script === 'shared.js') {
    port = new SharedWorker(script, { type: 'module' }).port;
    port.postMessage(script);
  } else {
    const { installing } = await navigator.serviceWorker.register(script, { type: 'module', scope: `${script}/` });
    installing.postMessage(script, [port2]);
  }
  const { data } = await new Promise((resolve) => {
    port.onmessage = resolve;
  });
  return typeof data === 'string' ? data : [data, await told];
}

test.each(['shared.js', 'service.js'])('%s shares an index with the page', async (script) => {
  expect(await run(await browser.newPage(), askWorker, script)).toEqual([[1, 2], 2]);
});

test('a service worker that cannot load the engine is told what to import', async () => {
  expect(await run(await browser.newPage(), askWorker, 'chunked.js')).toMatch(
    /^WorkerError.*quern-search\/service-worker/,
  );
});
