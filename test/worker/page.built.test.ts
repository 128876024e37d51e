import { describe, expect, onTestFinished, test } from 'vitest';
import { LIBRARY, run, serveLibrary, useBrowser, visit } from './site.ts';

const browser = useBrowser();

describe('locations', () => {
  test('one name opened twice is one index, and deleteIndex removes it', async () => {
    const result = await run(await browser.newPage(), async (quern) => {
      const [a, b] = await Promise.all([quern.openIndex('twice'), quern.openIndex('twice')]);
      const told = new Promise((resolve) => b.subscribe((event) => event.documents === 1 && resolve(event)));
      await a.add({ id: 1, body: 'stone' });
      await told;
      await a.close();
      await b.add({ id: 2, body: 'stone' });
      const { total } = await b.search('stone');
      await b.close();
      await Promise.all(['twice', 'never made', ':memory:'].map((name) => quern.deleteIndex(name)));
      const databases = (await indexedDB.databases()).filter(({ name }) => name.includes('twice'));
      return { total, databases, left: (await (await quern.openIndex('twice')).stats()).documents };
    });
    expect(result).toEqual({ total: 2, databases: [], left: 0 });
  });

  test('bad locations and options are refused before a worker starts', async () => {
    const page = await browser.newPage();
    const names = await run(page, (quern) => {
      const calls = [
        [''],
        [5],
        ['https://'],
        [new URL('ftp://a.test')],
        ['a', null],
        ['a', { worker: 'w.js' }],
        ['a', { workerTimeout: 0 }],
      ];
      return Promise.all(calls.map((call) => quern.openIndex(...call).catch((error) => error.name)));
    });
    expect(names).toEqual(Array(7).fill('ArgumentError'));
    expect(page.workers()).toEqual([]);
  });

  test('persist asks for persistent storage, and does not wait for the answer', async () => {
    const asked = await run(await browser.newPage(), async (quern) => {
      let count = 0;
      navigator.storage.persist = () => new Promise(() => count++);
      await quern.openIndex('unasked');
      await quern.openIndex('kept', { persist: true });
      return count;
    });
    expect(asked).toBe(1);
  });
});

test('an open index goes on working when the site is gone', async () => {
  const site = await serveLibrary();
  const page = await visit(browser.context, site);
  onTestFinished(() => page.close());
  await run(page, async (quern) => {
    globalThis.index = await quern.openIndex(':memory:');
    await index.sync();
  }).finally(site.close);
  const { total, facets } = await run(page, async () => {
    await index.add({ id: 1, body: 'two stones', year: 1998 });
    return index.search('"two stones" stnoes /t.o/', { facets: ['year'], sort: 'year' });
  });
  expect({ total, facets }).toEqual({ total: 1, facets: { year: [{ value: 1998, count: 1 }] } });
});

describe('subscribers', () => {
  test('one that throws is reported, and stops neither the others nor the change', async () => {
    const seen = await run(await browser.newPage(), async (quern) => {
      const seen = [];
      addEventListener('error', () => seen.push('reported'));
      const index = await quern.openIndex(':memory:');
      index.subscribe(() => JSON.parse('{'));
      index.subscribe(({ documents }) => seen.push(documents));
      await index.add({ id: 1 });
      return seen;
    });
    expect(seen).toEqual(['reported', 1]);
  });

  test.each(['pageshow', 'visibilitychange'])('%s brings a page the commits that it missed', async (type) => {
    const [sleeper, writer] = [await browser.newPage(), await browser.newPage()];
    const { files } = browser.site;
    files['/deaf.js'] =
      `BroadcastChannel = class extends EventTarget { postMessage() {} close() {} }; import('${LIBRARY}/worker.js')`;
    await run(
      sleeper,
      async (quern, name) => {
        globalThis.index = await quern.openIndex(name, { worker: () => new Worker('/deaf.js', { type: 'module' }) });
      },
      type,
    );
    await run(writer, async (quern, name) => (await quern.openIndex(name)).add({ id: 1 }), type);
    const documents = await run(
      sleeper,
      (_, type) =>
        new Promise((resolve) => {
          index.subscribe((event) => resolve(event.documents));
          (type === 'pageshow' ? window : document).dispatchEvent(new Event(type, { bubbles: true }));
        }),
      type,
    );
    expect(documents).toBe(1);
  });
});

describe('a large add', () => {
  test('goes in small messages, and is read no faster than it is indexed', async () => {
    const result = await run(await browser.newPage(), async (quern) => {
      let largest = 0;
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (message, ...rest) {
        largest = Math.max(largest, JSON.stringify(message).length);
        postMessage.call(this, message, ...rest);
      };
      const index = await quern.openIndex(':memory:');
      const body = 'a quern is a pair of stones '.repeat(40);
      await index.add(Array.from({ length: 3000 }, (_, id) => ({ id, body })));
      let read = 0;
      let lead = 0;
      function* documents() {
        for (; read < 6000; read++) yield { id: read, body };
      }
      await index.add(documents(), { onProgress: ({ done }) => (lead = Math.max(lead, read - done)) });
      return { largest, lead, documents: (await index.stats()).documents };
    });
    expect(result.documents).toBe(6000);
    expect(result.largest).toBeLessThan(300_000);
    expect(result.lead).toBeLessThan(1000);
  });

  test('can be aborted while its source is waiting', async () => {
    const result = await run(await browser.newPage(), async (quern) => {
      const index = await quern.openIndex(':memory:');
      const controller = new AbortController();
      async function* stuck() {
        yield { id: 1 };
        controller.abort('stop');
        await new Promise(() => {});
      }
      const reason = await index.add(stuck(), { signal: controller.signal }).catch(String);
      await index.add({ id: 2 });
      return [reason, (await index.stats()).documents];
    });
    expect(result).toEqual(['stop', 1]);
  });
});

describe('languages in the standalone build', () => {
  const languagesSince = (start) => browser.site.requests.slice(start).filter((path) => path.includes('/lang/'));

  test('load when a given, new or stored schema names them, and only then', async () => {
    const start = browser.site.requests.length;
    await run(await browser.newPage(), async (quern) => {
      const index = await quern.openIndex('words', { schema: { body: { type: 'text', analyzer: 'german' } } });
      await index.add({ id: 1, body: 'chevaux' });
      await index.reindex({ body: { type: 'text', analyzer: 'french' } });
    });
    expect(languagesSince(start)).toEqual([`${LIBRARY}/lang/de.js`, `${LIBRARY}/lang/fr.js`]);
    const total = await run(await browser.newPage(), async (quern) => {
      return (await (await quern.openIndex('words')).search('cheval', { typos: false })).total;
    });
    expect(total).toBe(1);
  });

  test('one that cannot be fetched is a WorkerError that names the file', async () => {
    delete browser.site.files[`${LIBRARY}/lang/fi.js`];
    const error = await run(await browser.newPage(), (quern) =>
      quern.openIndex(':memory:', { schema: { body: { type: 'text', analyzer: 'finnish' } } }).catch(String),
    );
    expect(error).toMatch(/^WorkerError.*lang\/fi\.js/);
  });
});
