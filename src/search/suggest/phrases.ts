import { Heap } from '../../base/heap.js';
import { compareUtf8, encodeUtf8 } from '../../base/utf8.js';
import { fieldValues, valuesOfDocs } from '../../index/field-values.js';
import type { Field } from '../../schema/field.js';
import { phraseKey } from '../../schema/phrase-key.js';
import { decodeDocument, valuesAt } from '../../schema/stored-document.js';
import type { Corpus, Leaf } from '../corpus.js';
import { idOf } from '../hits.js';
import type { PhraseSuggestion } from '../result.js';

/** The heaviest whole values that start with `text`, each once. A document with no weight weighs 0. */
export async function suggestPhrases(
  corpus: Corpus,
  fields: readonly Field[],
  text: string,
  limit: number,
): Promise<PhraseSuggestion[]> {
  const prefix = phraseKey(text);
  if (prefix === '') return [];
  const found = await Promise.all(
    fields.map((field) => corpus.inEachLeaf((leaf) => inLeaf(leaf, field, prefix, limit))),
  );
  const all = found.flat(2).sort((a, b) => b.weight - a.weight || compareUtf8(a.key, b.key));
  const seen = new Set<string>();
  return all
    .filter(({ key }) => !seen.has(key) && seen.add(key))
    .slice(0, limit)
    .map(({ text, weight, id }) => ({ text, weight, id }));
}

async function inLeaf(leaf: Leaf, field: Field, prefix: string, limit: number) {
  const { reader, segment } = leaf;
  const outputs = (await reader.phrases(field.name)?.complete(encodeUtf8(prefix))) ?? [];
  const docs = Array.from(outputs).filter((doc) => segment.isLive(doc));
  const weightField = field.suggest?.weight;
  const weights = await valuesOfDocs(weightField ? fieldValues(reader, weightField) : undefined, docs, true);
  const weightOf = (at: number) => Number(weights[at]);
  const waiting = new Heap<number>((a, b) => weightOf(b) - weightOf(a) || a - b);
  for (const at of docs.keys()) waiting.push(at);

  // A key is folded, so the value as it was written comes from the stored document.
  const found = new Map<string, PhraseSuggestion & { key: string }>();
  for (let batch = limit; found.size < limit && waiting.size > 0; batch *= 2) {
    const next = Array.from({ length: Math.min(batch, waiting.size) }, () => waiting.pop());
    for (const [i, stored] of (await reader.stored().texts(next.map((at) => docs[at]))).entries()) {
      const document = decodeDocument(stored);
      for (const text of valuesAt(document, field.name).map(String)) {
        const key = phraseKey(text);
        if (key.startsWith(prefix) && !found.has(key))
          found.set(key, { key, text, weight: weightOf(next[i]), id: idOf(document, leaf) });
      }
    }
  }
  return [...found.values()];
}
