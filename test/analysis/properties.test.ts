import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isLongerThan } from '../../src/analysis/characters.js';
import { english } from '../../src/analysis/english.js';
import {
  createAnalyzer,
  edgeNgramFilter,
  fold,
  foldFilter,
  languageAnalyzer,
  ngramTokenizer,
  standardAnalyzer,
  standardTokenizer,
} from '../../src/analysis/public.js';
import french from '../../src/lang/fr.js';
import turkish from '../../src/lang/tr.js';
import { anyText } from './arbitrary-text.js';
import { builtIn, hasPhrase, phraseOf, show, tokensOf } from './tokens.js';

const ANALYZERS = [
  ...['standard', 'english', 'whitespace', 'keyword', 'ngram'].map(builtIn),
  languageAnalyzer(french),
  languageAnalyzer(turkish),
  createAnalyzer({ name: 'grams', version: 1, tokenizer: ngramTokenizer({ min: 3, max: 4 }) }),
  createAnalyzer({
    name: 'edges',
    version: 1,
    tokenizer: standardTokenizer,
    filters: [foldFilter, edgeNgramFilter({ min: 2, max: 5 })],
  }),
];

function forAnyText(check: (text: string) => void, numRuns = 300): void {
  fc.assert(
    fc.property(anyText, (text) => void check(text)),
    { seed: 3, numRuns },
  );
}

describe.each(ANALYZERS)('$name, on any text', (analyzer) => {
  test('gives tokens that an index can hold', () =>
    forAnyText((text) => {
      const tokens = tokensOf(analyzer, text);
      tokens.forEach(({ term, position, span, start, end, isSurface }, i) => {
        expect(term >= '\t' && span >= 1 && start >= 0 && start < end && end <= text.length).toBe(true);
        expect(position).toBeGreaterThanOrEqual(tokens[i - 1]?.position ?? 0);
        expect(isSurface).toBe(analyzer.stems && i % 2 === 1);
        if (isSurface) expect(tokens[i - 1]).toMatchObject({ position, span, start, end });
      });
      const keys = tokens
        .filter((token) => !token.isSurface)
        .map(({ term, position, span }) => `${position} ${span} ${term}`);
      expect(new Set(keys).size).toBe(keys.length);
    }));

  test('reads a query as well-formed words, whose every term the same text has', () =>
    forAnyText((text) => {
      const tokens = tokensOf(analyzer, text);
      for (const { term, surface, position, span } of phraseOf(analyzer, text)) {
        expect(tokens).toContainEqual(expect.objectContaining({ term, position, span, isSurface: false }));
        expect(surface !== undefined).toBe(analyzer.stems);
      }
      for (const { parts, minimumParts } of analyzer.queryWords(text)) {
        expect(minimumParts >= 1 && minimumParts <= parts.length).toBe(true);
        expect(parts.map(({ position }) => position - parts[0].position)).toEqual([...parts.keys()]);
      }
      expect(hasPhrase(analyzer, text, text)).toBe(tokens.length > 0);
    }));

  test('finds it by each of its own words', () =>
    forAnyText((text) => {
      for (const { start, end } of analyzer.queryWords(text)) {
        expect(hasPhrase(analyzer, text, text.slice(start, end)), text.slice(start, end)).toBe(true);
      }
    }));
});

test("a token's offsets slice the text that its term was folded from", () => {
  const lettersOf = (term: string): string => term.replace(/[-./\\@:&·_,]/g, '').replace(/\p{Cs}/gu, '\ufffd');
  forAnyText((text) => {
    for (const { term, start, end } of tokensOf(standardAnalyzer, text)) {
      expect(lettersOf(fold(text.slice(start, end)))).toBe(lettersOf(term));
    }
  }, 1000);
});

test('the byte-level path of standard gives what its tokenizer and filter give', () => {
  const composed = createAnalyzer({
    name: 'composed',
    version: 1,
    tokenizer: standardTokenizer,
    filters: [foldFilter],
  });
  forAnyText((text) => expect(tokensOf(standardAnalyzer, text)).toEqual(tokensOf(composed, text)), 2000);
});

test('the surface forms of a language are the terms of standard', () => {
  const unstemmed = languageAnalyzer({ ...english, stem: (word) => word });
  forAnyText((text) => {
    const surfaces = tokensOf(unstemmed, text).filter((token) => token.isSurface);
    expect(new Set(surfaces.map(({ term }) => term))).toEqual(
      new Set(tokensOf(standardAnalyzer, text).map(({ term }) => term)),
    );
  });
});

test('composed and decomposed text give the same terms', () =>
  forAnyText((text) => {
    expect(show(standardAnalyzer, text.normalize('NFD'))).toBe(show(standardAnalyzer, text.normalize('NFC')));
  }, 1000));

test('folding twice changes nothing more', () => {
  for (let codePoint = 0; codePoint < 0x20000; codePoint++) {
    const folded = fold(String.fromCodePoint(codePoint));
    if (fold(folded) !== folded) expect.fail(`U+${codePoint.toString(16)} folds to ${folded}, and then again`);
  }
});

test('lengths are counted in code points', () =>
  forAnyText((text) => {
    for (const limit of [1, 5, 20]) expect(isLongerThan(limit, text)).toBe([...text].length > limit);
  }));
