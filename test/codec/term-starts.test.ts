import { expect, onTestFinished, test, vi } from 'vitest';
import { encodeUtf8 } from '../../src/base/utf8.js';
import { Engine } from '../../src/engine/engine.js';
import { levenshteinAutomaton } from '../../src/query/automata/levenshtein.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';
import { Random } from '../support/random.js';

const LETTERS = [...'abcdeéжя語😀'];

function textsOf(terms): string[] {
  const texts = [];
  while (terms.next()) texts.push(Buffer.from(terms.bytes.subarray(0, terms.length)).toString());
  return texts;
}

test('the starts of terms spare pages, and change no answer', async () => {
  const random = new Random(5);
  const word = () => random.list(1, 7, () => random.pick(LETTERS)).join('');
  const words = random.list(3000, 3000, word);
  const schema = { body: { type: 'text', analyzer: 'whitespace' } };
  const index = await Engine.open(new RAMDirectory(), { schema, pageBytes: 512 });
  onTestFinished(() => index.close());
  await index.add(words.map((body, id) => ({ id, body })));
  const sought = [...words.slice(0, 150), ...random.list(150, 150, word)];

  await index.read(async ({ segments: [{ reader }] }) => {
    const dictionary = reader.words();
    const pages = vi.spyOn(reader.file, 'pages');
    const ask = async () => {
      const answers = [];
      for (const [i, text] of sought.entries()) {
        const automaton = levenshteinAutomaton(text, { maxEdits: 1 + (i % 2), prefixLength: i % 3 });
        answers.push(
          (await dictionary.lookup(encodeUtf8(text))).length,
          textsOf(await dictionary.startingWith(text)),
          textsOf(await dictionary.matching(automaton)),
        );
      }
      return { answers, pages: pages.mock.calls.splice(0).flat(2).length };
    };
    const without = await ask();
    await reader.loadStarts();
    const withStarts = await ask();
    expect(withStarts.answers).toEqual(without.answers);
    const held = new Set(words);
    expect(sought.map((text) => dictionary.rulesOut(text))).toEqual(sought.map((text) => !held.has(text)));
    expect(withStarts.pages).toBeLessThan(0.8 * without.pages);
    const all = [...held];
    expect(without.answers[1].toSorted()).toEqual(all.filter((text) => text.startsWith(sought[0])).sort());
  });
});
