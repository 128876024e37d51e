/*
 * Uses of the API that must end the same way in Node and in a browser. Each is sent to the page as text, so it can use
 * only its arguments. `open` gives a new index, and `outcome` tells how a call ended.
 */

export async function runScenario(quern, scenario, place = {}) {
  const opened = [];
  const open = async (options) => opened[opened.push(await quern.openIndex(':memory:', { ...options, ...place })) - 1];
  const outcome = async (call) => {
    try {
      return { value: await call() };
    } catch (error) {
      const isOwnClass = error instanceof (quern[error.name] ?? globalThis[error.name] ?? DOMException);
      return { ...error, name: error.name, message: error.message, isOwnClass };
    }
  };
  const ids = async (index, query = '*:*') => (await index.search(query, { limit: 100 })).hits.map(({ id }) => id);
  const many = (count) =>
    Array.from({ length: count }, (_, id) => ({ id, body: `word${id % 50} ${'filler '.repeat(20)}` }));
  try {
    return await scenario({ quern, open, outcome, ids, many });
  } finally {
    for (const index of opened) await index.close();
  }
}

const thrown = (name, more = {}) => ({ name, isOwnClass: true, ...more });

/** Each with what its result must contain, so that two like failures do not pass. */
export const SCENARIOS: Record<string, [(tools) => Promise<unknown>, object]> = {
  'every kind of read': [
    async ({ open }) => {
      const index = await open({
        schema: { title: { type: 'text', analyzer: 'english' }, tag: 'keyword', at: 'date' },
      });
      await index.add([
        { id: 'a', title: 'Milling by hand', tag: 'craft', at: new Date(5e11), extra: { list: [1, null] } },
        { id: 2, title: 'Water mills and <wheels>', tag: 'power', at: '2001-02-03' },
      ]);
      const { residentBytes, ...stats } = await index.stats();
      return {
        search: await index.search('mill', { highlight: true, facets: ['tag'], sort: { field: 'at', order: 'desc' } }),
        rare: await Promise.all(
          ['mil*', 'wheles~', '/w.ter/', '"water wheels"~3', 'at:[2000 TO *]'].map((text) => index.search(text)),
        ),
        suggest: await index.suggest('wat'),
        explain: await index.explain('mill', 'a'),
        get: [await index.get('a'), await index.get('none')],
        check: await index.check(),
        sync: await index.sync(),
        stats,
      };
    },
    { search: { total: 2 }, get: [{ at: new Date(5e11) }, undefined], stats: { documents: 2 } },
  ],

  'updates and blobs': [
    async ({ open, outcome }) => {
      const [index, copy] = [await open({ idField: 'key' }), await open()];
      await index.add({ key: 'a', n: 1, at: new Date(5) });
      const existed = [await index.update('a', { n: 2, onProgress: 'kept' }), await index.update('b', {})];
      existed.push(await index.transaction((changes) => changes.update('a', { m: 3 })));
      const blob = await index.toBlob();
      await copy.load(blob);
      await copy.load(new Uint8Array(await blob.arrayBuffer()));
      const refused = [
        () => copy.load(blob.slice(0, -1)),
        () => copy.load(5),
        () => copy.update('a', { onProgress() {} }),
        () => copy.add({ key: 'b', blob }),
      ];
      return { existed, size: blob.size, refused: await Promise.all(refused.map(outcome)), got: await copy.get('a') };
    },
    {
      existed: [true, false, true],
      refused: ['CorruptIndexError', 'ArgumentError', 'DocumentError', 'DocumentError'].map((name) => thrown(name)),
      got: { key: 'a', n: 2, m: 3, at: new Date(5) },
    },
  ],

  'every kind of change': [
    async ({ open, ids, many }) => {
      const index = await open();
      const seen = [];
      const stop = index.subscribe((event) => seen.push(event));
      await index.add(new Set(many(8)));
      await index.delete(new Set([0, 1]));
      await index.delete(2);
      await index.deleteByQuery('word3');
      stop();
      await index.merge({ maxSegments: 1 });
      await index.reindex({ body: { type: 'text', analyzer: 'english' } });
      const left = await ids(index, 'fillers');
      await index.clear();
      return { documents: seen.map((event) => event.documents), left, cleared: await ids(index) };
    },
    { left: [4, 5, 6, 7], cleared: [] },
  ],

  'bad arguments': [
    async ({ quern, open, outcome }) => {
      const index = await open({ schema: { body: 'text' }, limits: { queryLength: 20 } });
      const calls = [
        () => index.search('(a', { syntax: 'lucene' }),
        () => index.search('a'.repeat(21)),
        () => index.search('a', { limit: () => 1 }),
        () => quern.openIndex(':memory:', { schema: { body: { type: 'text', analyzer: 'klingon' } } }),
        () => index.search('a', null),
        () => index.search(Symbol()),
        () => index.delete([{}]),
        () => index.get(undefined),
        () => index.add(null),
        () => index.add({ id: 1 }, 5),
        () => index.transaction(5),
        () => index.merge({ maxSegments: 0 }),
      ];
      const outcomes = [];
      for (const call of calls) outcomes.push(await outcome(call));
      return { first: outcomes.slice(0, 4), rest: outcomes.slice(4) };
    },
    {
      first: [
        thrown('QuerySyntaxError', { code: 'QUERY_SYNTAX', position: 2 }),
        thrown('LimitError', { limit: 'queryLength' }),
        thrown('ArgumentError'),
        thrown('SchemaError', { code: 'UNKNOWN_ANALYZER' }),
      ],
    },
  ],

  'documents that cannot be cloned, or not faithfully': [
    async ({ open, outcome, ids, many }) => {
      const index = await open();
      const circular = {};
      circular.a = circular.b = circular;
      let deep = [];
      for (let i = 0; i < 20_000; i++) deep = [deep];
      class Money {
        toJSON() {}
      }
      const bad = [
        () => {},
        Symbol(),
        new URL('http://a.test'),
        new WeakMap(),
        new Map(),
        new Money(),
        1n,
        new Date(NaN),
        circular,
        deep,
      ];
      const alone = [];
      for (const value of bad) alone.push(await outcome(() => index.add({ id: 'bad', at: { list: [value] } })));
      // biome-ignore lint/suspicious/noThenProperty: a document that looks like a promise
      const streamed = await outcome(() => index.add([...many(3000), { id: 'last', then() {} }]));
      return { first: alone[0], alone, streamed, ids: await ids(index) };
    },
    {
      first: thrown('DocumentError', { id: 'bad', field: 'at.list' }),
      streamed: thrown('DocumentError', { id: 'last', field: 'then' }),
      ids: [],
    },
  ],

  'reactive proxies, class instances and odd keys': [
    async ({ open }) => {
      const reactive = (target) =>
        new Proxy(target, {
          get: (object, key) => (typeof object[key] === 'object' ? reactive(object[key]) : object[key]),
        });
      class Note {
        id = 2;
        body = 'stone';
        method() {}
      }
      const index = await open(reactive({ schema: { body: 'text', tags: 'keyword' } }));
      await index.add(reactive([{ id: 1, body: 'stone', tags: ['a', 'b'] }]));
      await index.add([new Note(), JSON.parse('{"id":3,"body":"stone","__proto__":{"a":1}}')]);
      const { hits } = await index.search('stone', reactive({ fields: ['body'] }));
      return hits.map(({ doc }) => JSON.stringify(doc));
    },
    [
      '{"id":1,"body":"stone","tags":["a","b"]}',
      '{"id":2,"body":"stone"}',
      '{"id":3,"body":"stone","__proto__":{"a":1}}',
    ],
  ],

  'calls that are not awaited': [
    async ({ open, outcome, many }) => {
      const index = await open();
      const { generation } = await index.stats();
      await Promise.all(many(200).map((document) => index.add(document)));
      const sharedCommits = (await index.stats()).generation - generation < 50;
      const calls = [index.add(many(3000)), index.delete(7), index.add({ id: 8, body: 'last' })];
      await Promise.all(calls);
      const inOrder = [await index.get(7), await index.get(8)];
      const pending = [
        index.add({ id: 9, body: 'unawaited' }),
        index.search('unawaited'),
        index.add(many(3000)),
        index.close(),
      ];
      const late = await outcome(() => index.search('word1'));
      await Promise.all(pending);
      return { sharedCommits, inOrder, late, closedTwice: await outcome(() => index.close()) };
    },
    {
      sharedCommits: true,
      inOrder: [undefined, { body: 'last' }],
      late: thrown('ClosedError'),
      closedTwice: { value: undefined },
    },
  ],

  'streams and their progress': [
    async ({ open, many }) => {
      const index = await open();
      const last = {};
      await index.add(many(5000), { onProgress: (progress) => (last.array = progress) });
      const copy = await open();
      await copy.add(index.documents(), { onProgress: (progress) => (last.stream = progress) });
      // One object, changed between yields.
      await copy.add(
        (function* (document) {
          for (document.id of ['x', 'y']) yield document;
        })({}),
      );
      const all = [];
      for await (const { id } of copy.documents()) all.push(id);
      for await (const _ of copy.documents()) break;
      return { last, count: all.length, isInOrder: all.slice(0, -2).every((id, i) => id === i), end: all.slice(-2) };
    },
    {
      last: { array: { done: 5000, total: 5000 }, stream: { done: 5000 } },
      count: 5002,
      isInOrder: true,
      end: ['x', 'y'],
    },
  ],

  'a stream that fails': [
    async ({ open, outcome, ids, many }) => {
      const index = await open();
      const mine = new Error('mine');
      async function* failing() {
        yield* many(4000);
        throw mine;
      }
      const isMine = await index.add(failing()).catch((error) => error === mine);
      let cleanUp: (value: boolean) => void;
      const cleaned = new Promise((resolve) => (cleanUp = resolve));
      function* endless() {
        try {
          yield { body: 'no id' };
          for (let id = 0; ; id++) yield { id };
        } finally {
          cleanUp(true);
        }
      }
      return {
        isMine,
        refused: await outcome(() => index.add(endless())),
        cleaned: await cleaned,
        ids: await ids(index),
      };
    },
    { isMine: true, refused: thrown('DocumentError'), cleaned: true, ids: [] },
  ],

  signals: [
    async ({ open, ids }) => {
      const index = await open();
      const controller = new AbortController();
      function* endless() {
        for (let id = 0; ; id++) yield { id, body: 'stone' };
      }
      const { signal } = controller;
      const reasons = [
        await index.add(endless(), { signal, onProgress: () => controller.abort('enough') }).catch(String),
      ];
      reasons.push(await index.add({ id: 1 }, { signal }).catch(String));
      reasons.push(await index.search('stone', { signal }).catch(String));
      const impatience = new AbortController();
      async function* stalling() {
        yield { id: 1, body: 'stone' };
        await new Promise(() => setTimeout(() => impatience.abort('stalled'), 50));
      }
      reasons.push(await index.add(stalling(), { signal: impatience.signal }).catch(String));
      const live = await index.search('stone', { signal: new AbortController().signal });
      return { reasons, total: live.total, ids: await ids(index) };
    },
    { reasons: ['enough', 'enough', 'enough', 'stalled'], total: 0, ids: [] },
  ],

  transactions: [
    async ({ open, outcome, ids, many }) => {
      const index = await open();
      let kept: { add(document: object): Promise<void> };
      const result = await index.transaction(async (changes) => {
        kept = changes;
        await changes.add(many(3000));
        await changes.clear();
        changes.add(many(4));
        changes.delete(1);
        changes.deleteByQuery('word2');
        return () => 'not cloneable';
      });
      const mine = new Error('mine');
      const failWith = (work) => index.transaction(work).catch((error) => error === mine || error.name);
      const failures = [
        await failWith(async (changes) => {
          await changes.clear();
          throw mine;
        }),
        await failWith(async (changes) => {
          await changes.clear();
          await changes.add({}).catch(() => {});
        }),
        await failWith((changes) =>
          changes.add({ [Symbol.iterator]: () => ({ next: () => AbortSignal.abort(mine).throwIfAborted() }) }),
        ),
      ];
      const { name: late } = await outcome(() => kept.add({ id: 9 }));
      return { result: result(), failures, late, ids: await ids(index) };
    },
    { result: 'not cloneable', failures: [true, 'DocumentError', true], late: 'ClosedError', ids: [0, 3] },
  ],

  combine: [
    async ({ quern, open, outcome }) => {
      const [a, b] = [await open(), await open()];
      await a.add({ id: 1, body: 'stone mill' });
      await b.add({ id: 2, body: 'stone' });
      const both = quern.combine([a, b]);
      const found = { search: await both.search('stone'), get: await both.get(2), suggest: await both.suggest('mi') };
      await b.close();
      const refusals = [() => both.search('stone'), () => quern.combine([]), () => quern.combine([a, {}])];
      return { ...found, refusals: await Promise.all(refusals.map(async (call) => (await outcome(call)).name)) };
    },
    {
      search: {
        hits: [
          { id: 2, index: 1 },
          { id: 1, index: 0 },
        ],
      },
      refusals: ['ClosedError', 'ArgumentError', 'ArgumentError'],
    },
  ],
};
