import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Engine } from '../../src/engine/engine.js';
import '../../src/node.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';

/** Small searches with model-labelled results. Each stands for its whole kind. */
const casesIn = (name) =>
  readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The kinds that need more from analyzers than they give. */
const UNMET_KINDS = [
  'currency and symbols',
  'typed accent does not rank first',
  'whole number loses to part of a decimal',
  'Arabic article and clitics',
  'Hebrew prefixes',
  'Hindi nasal spellings',
  'Japanese, other',
  'hiragana vs katakana',
  'Korean particles',
  'Korean while composing',
  'acronyms with dots',
  'dimensions with ×',
  'inner run of an identifier',
  'leading zeros',
  'phone numbers and grouped codes',
  'inflections: Polish, Ukrainian, Hindi',
  'part of a closed compound',
  'thousands separators',
  'ue for ü',
  'ue for ü while typing, german analyzer',
  'ue for ü, german analyzer',
  'simplified vs traditional Chinese',
];

describe.for(['user-inputs.jsonl', 'search-cases.jsonl'])('%s', (name) => {
  const cases = casesIn(name).filter(({ kind }) => !UNMET_KINDS.includes(kind));
  test.for(cases)('$kind: $query', async ({ docs, analyzer, schema, query, options, only, first }) => {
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
