import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { setLanguageLoader } from '../../src/analysis/registry.js';
import { Engine } from '../../src/engine/engine.js';
import { loadShippedLanguage } from '../../src/lang/load.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';

setLanguageLoader(loadShippedLanguage);

/** Small searches with model-labelled results. Each stands for its whole kind. */
const casesIn = (name) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

describe.for(['user-inputs.jsonl', 'search-cases.jsonl'])('%s', (name) => {
  test.for(casesIn(name))('$kind: $query', async ({ docs, analyzer, schema, query, options, only, first }) => {
    const directory = new RAMDirectory();
    const written = await Engine.open(directory, { schema: analyzer ? { body: { type: 'text', analyzer } } : schema });
    await written.add(docs.map((doc, i) => ({ id: i + 1, ...(typeof doc === 'string' ? { body: doc } : doc) })));
    for (const index of [written, await Engine.open(directory)]) {
      const ids = (await index.search(query, options)).hits.map(({ id }) => id);
      if (only) expect(ids.toSorted((a, b) => a - b)).toEqual(only);
      if (first) expect(ids[0]).toBe(first);
    }
  });
});
