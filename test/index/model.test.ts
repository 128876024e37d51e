import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';

const WORDS = ['ash', 'birch', 'cedar', 'elm', 'fir', 'oak'];
const schema = { body: 'text', tags: { type: 'keyword', suggest: true }, size: 'number' };

const id = fc.oneof(fc.integer({ min: 0, max: 25 }), fc.constantFrom('0', '1', 'é', '\ud800'));
const word = fc.constantFrom(...WORDS);
const document = fc.record(
  {
    id,
    body: fc.array(word, { maxLength: 6 }).map((words) => words.join(' ')),
    tags: fc.array(word, { maxLength: 2 }),
    size: fc.integer({ min: -3, max: 3 }),
  },
  { requiredKeys: ['id'], noNullPrototype: true },
);
const change = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(fc.constant('add'), fc.array(document, { maxLength: 12 }), fc.boolean()) },
  { weight: 3, arbitrary: fc.tuple(fc.constant('delete'), fc.array(id, { maxLength: 5 })) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('deleteByQuery'), word) },
);
const step = fc.oneof(
  { weight: 10, arbitrary: change },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constantFrom('transaction', 'together', 'failure'), fc.array(change, { maxLength: 4 })),
  },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constant('merge'), fc.constantFrom({}, { maxSegments: 2 }, { expungeDeletes: true })),
  },
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('reopen', 'reopen', 'reindex', 'clear')) },
);
const settings = fc.record({
  bufferBytes: fc.constantFrom(1000, undefined),
  memoryBudget: fc.constantFrom(0, undefined),
  mergePolicy: fc.constantFrom(false, { mergeFactor: 2 }, { mergeFactor: 3, by: 'documents', sort: '-size' }),
});

const wordsOf = (doc) => doc.body?.split(' ') ?? [];

function applyTo(target, [kind, argument, skipUnchanged]) {
  return kind === 'add' ? target.add(argument, { skipUnchanged }) : target[kind](argument);
}

function applyToModel(model, [kind, argument]) {
  if (kind === 'add') for (const doc of argument) model.set(doc.id, doc);
  if (kind === 'delete') for (const gone of argument) model.delete(gone);
  if (kind === 'deleteByQuery')
    for (const doc of model.values()) if (wordsOf(doc).includes(argument)) model.delete(doc.id);
}

async function expectSame(index, model) {
  const docs = [...model.values()];
  const sorted = (ids) => ids.map((one) => JSON.stringify(one)).sort();
  const expectHits = async (query, isMatch) => {
    const { hits, total } = await index.search(query, { limit: 100, syntax: 'lucene' });
    expect(sorted(hits.map((hit) => hit.id)), query).toEqual(sorted(docs.filter(isMatch).map((doc) => doc.id)));
    expect(total).toBe(hits.length);
    for (const hit of hits) expect(hit.doc).toEqual(model.get(hit.id));
  };
  expect((await index.stats()).documents).toBe(model.size);
  await expectHits('*:*', () => true);
  await expectHits('oak', (doc) => wordsOf(doc).includes('oak'));
  await expectHits('+ash -elm', (doc) => wordsOf(doc).includes('ash') && !wordsOf(doc).includes('elm'));
  await expectHits('"fir cedar"', (doc) => doc.body?.includes('fir cedar'));
  await expectHits('tags:birch', (doc) => doc.tags?.includes('birch'));
  await expectHits('size:[-1 TO 2}', (doc) => doc.size >= -1 && doc.size < 2);
  for (const one of [0, '0', 7, '\ud800']) expect(await index.get(one)).toEqual(model.get(one));
  const { phrases } = await index.suggest('e');
  expect(phrases.map(({ text }) => text)).toEqual(docs.some((doc) => doc.tags?.includes('elm')) ? ['elm'] : []);
}

test('random adds, replaces, deletes, merges and reopens agree with a map', async () => {
  const run = async (options, steps) => {
    const directory = new RAMDirectory();
    const open = () => Engine.open(directory, { schema, ...options });
    const model = new Map();
    let index = await open();
    for (const current of steps) {
      const [kind, argument] = current;
      const inOne = async (changes) => {
        for (const one of argument) await applyTo(changes, one);
        if (kind === 'failure') throw new Error('changed my mind');
      };
      if (kind === 'failure') await expect(index.transaction(inOne)).rejects.toThrow('changed my mind');
      else if (kind === 'transaction') await index.transaction(inOne);
      else if (kind === 'together') await Promise.all(argument.map((one) => applyTo(index, one)));
      else if (kind === 'reindex') await index.reindex(schema);
      else if (kind === 'reopen') index = await index.close().then(open);
      else await applyTo(index, current);

      if (kind === 'clear') model.clear();
      for (const one of kind === 'transaction' || kind === 'together' ? argument : [current]) applyToModel(model, one);
      await expectSame(index, model);
    }
    expect(await index.check()).toEqual({ ok: true, problems: [], droppedDocuments: 0 });
    await index.close();
  };
  await fc.assert(fc.asyncProperty(settings, fc.array(step, { minLength: 8, maxLength: 30, size: 'max' }), run), {
    seed: 20,
    numRuns: 40,
  });
});
