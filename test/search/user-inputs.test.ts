import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';

const cases = readFileSync(new URL('../fixtures/user-inputs.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

describe('what people type', () => {
  test.for(cases)('$kind: $query', async ({ docs, analyzer, query, only, first }) => {
    const directory = new RAMDirectory();
    const written = await Engine.open(directory, analyzer && { schema: { body: { type: 'text', analyzer } } });
    await written.add(docs.map((doc, i) => ({ id: i + 1, ...(typeof doc === 'string' ? { body: doc } : doc) })));
    for (const index of [written, await Engine.open(directory)]) {
      const ids = (await index.search(query)).hits.map(({ id }) => id);
      if (only) expect(ids.toSorted()).toEqual(only);
      if (first) expect(ids[0]).toBe(first);
    }
  });
});
