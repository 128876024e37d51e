import { expect, test } from 'vitest';
import { openIndex, q } from '../../src/node.ts';

test('a phrase with alternatives is explained by the length of the document that was asked about', async () => {
  const index = await openIndex(':memory:');
  await index.add(['hand mill', 'water mill by the old road', 'mill', 'mill'].map((body, id) => ({ id, body })));
  const terms = [
    { term: 'water', position: 0 },
    { term: 'hand', position: 0 },
    { term: 'mill', position: 1 },
  ];
  const explained = async (id: number) => JSON.stringify(await index.explain(q.phrase('body', terms), id));
  expect(await explained(0)).toContain('field length 2,');
  expect(await explained(1)).toContain('field length 6,');
});
