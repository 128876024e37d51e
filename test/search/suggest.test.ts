import { expect, test } from 'vitest';
import { openIndex } from '../../src/node.ts';
import { ENGLISH, indexOf } from '../support/small-index.js';

const textsOf = (suggestions) => suggestions.map(({ text }) => text);

test('completes the last word with whole words, the commonest first', async () => {
  const index = await indexOf(['running', 'running runs', 'running runner runs', 'rust'], ENGLISH);
  expect((await index.suggest('Go RUN')).completions).toEqual([
    { text: 'Go running', documents: 3 },
    { text: 'Go runs', documents: 2 },
    { text: 'Go runner', documents: 1 },
  ]);
  expect(textsOf((await index.suggest('ru', { limit: 1 })).completions)).toEqual(['running']);
  expect((await index.suggest('run ')).completions).toEqual([]);
  expect(await index.suggest('')).toEqual({ completions: [], phrases: [], corrections: [] });
});

test('corrects only the words that the index lacks', async () => {
  const index = await indexOf(['receive a parcel', 'relieve', 'receive']);
  expect(textsOf((await index.suggest('Recieve a parsel, 2nd')).corrections)).toEqual([
    'receive a parcel, 2nd',
    'relieve a parcel, 2nd',
  ]);
  expect((await index.suggest('receive a parcel')).corrections).toEqual([]);
});

test('prefers a likely slip to a commoner word', async () => {
  const index = await indexOf(['occurred', 'accured', 'accured']);
  expect((await index.suggest('occured')).corrections[0].text).toBe('occurred');
});

test('completes whole values by weight, and drops those of deleted documents', async () => {
  const schema = { name: { type: 'text', suggest: { weight: 'people' } }, people: 'number' };
  const index = await indexOf(
    [
      { name: 'New York', people: 8 },
      { name: ['Newark', 'Nieuw'], people: 3 },
    ],
    { schema },
  );
  await index.add([
    { id: 3, name: 'new  york', people: 1 },
    { id: 4, name: 'Néw Delhi', people: 30 },
    { id: 5, name: 'Newt' },
  ]);
  expect(textsOf((await index.suggest('ne')).phrases)).toEqual(['Néw Delhi', 'New York', 'Newark', 'Newt']);
  expect(textsOf((await index.suggest('NEW ')).phrases)).toEqual(['Néw Delhi', 'New York']);
  await index.delete([1, 4]);
  for (const settle of [() => {}, () => index.merge()]) {
    await settle();
    expect((await index.suggest('new ')).phrases).toEqual([{ text: 'new  york', weight: 1, id: 3 }]);
    expect((await index.suggest('del')).completions).toEqual([]);
  }
});

test('corrects a slip that leaves the stem as it is, but only to words with that stem', async () => {
  const index = await indexOf(['generator database beginning', 'mills', 'million', 'million', 'generals'], ENGLISH);
  const correct = async (text) => textsOf((await index.suggest(text)).corrections);
  expect(await correct('generater databas begining')).toEqual(['generator database beginning']);
  expect(await correct('milling')).toEqual([]);
  expect(await correct('generator mills')).toEqual([]);
});

test('completions that go with the earlier words come before commoner ones', async () => {
  const index = await openIndex(':memory:');
  const bodies = ['a million', 'two million', 'one million', 'stone mill', 'stone millet', 'stone millet'];
  await index.add(bodies.map((body, id) => ({ id, body })));
  const completed = async (text: string) => (await index.suggest(text)).completions.map(({ text }) => text);
  expect(await completed('mil')).toEqual(['million', 'millet', 'mill']);
  expect(await completed('stone mil')).toEqual(['stone millet', 'stone mill', 'stone million']);
  expect(await completed('unknown mil')).toEqual(['unknown million', 'unknown millet', 'unknown mill']);
});

test('a typo is matched to a stop word only if it has the same letters, or nothing else is near', async () => {
  const index = await openIndex(':memory:', { schema: { body: { type: 'text', analyzer: 'english' } } });
  await index.add(['for the mill', 'for their oven', 'flour', 'tier'].map((body, id) => ({ id, body })));
  expect((await index.search('flor')).corrections).toEqual([{ word: 'flor', matched: ['flour'] }]);
  expect((await index.search('thier')).corrections[0].matched).toContain('their');
  expect((await index.search('teh')).corrections).toEqual([{ word: 'teh', matched: ['the'] }]);
});
