import { describe, expect, test } from 'vitest';
import {
  type Analyzer,
  type AnalyzerDefinition,
  createAnalyzer,
  edgeNgramFilter,
  findAnalyzer,
  foldFilter,
  keywordAnalyzer,
  lowercaseFilter,
  mapFilter,
  ngramAnalyzer,
  ngramTokenizer,
  patternTokenizer,
  registerAnalyzer,
  standardTokenizer,
  stemFilter,
  stopFilter,
  type TokenFilter,
  type Tokenizer,
  whitespaceTokenizer,
} from '../../src/analysis/public.js';
import { ArgumentError } from '../../src/base/errors.js';
import { hasPhrase, show, tokensOf } from './tokens.js';

function analyzerOf(tokenizer: Tokenizer, ...filters: TokenFilter[]): Analyzer {
  return createAnalyzer({ name: 'custom', version: 1, tokenizer, filters });
}

describe('composing', () => {
  test('the standard tokenizer keeps case and accents for filters to decide on', () => {
    expect(show(analyzerOf(standardTokenizer), 'Café fooBar')).toBe('Café [foo fooBar×2] Bar');
    expect(show(analyzerOf(standardTokenizer, lowercaseFilter), 'Cafe\u0301')).toBe('café');
  });

  test('prefixes go through the filters that map every term, and not through a stemmer', () => {
    const stem = stemFilter((term) => term.slice(0, 2));
    const analyzer = analyzerOf(
      whitespaceTokenizer,
      foldFilter,
      mapFilter((term) => term.replaceAll('ph', 'f')),
      stem,
    );
    expect(analyzer.normalize('PHÖT')).toBe('fot');
    expect(tokensOf(analyzer, 'Photo')).toMatchObject([{ term: 'fo' }, { term: 'foto', isSurface: true }]);
  });

  test('stop words are indexed, and marked in queries', () => {
    const analyzer = analyzerOf(
      whitespaceTokenizer,
      stemFilter((term) => term.replace(/s$/, '')),
      stopFilter(['is']),
    );
    expect(show(analyzer, 'is i')).toBe('i i');
    expect(analyzer.queryWords('is i').map(({ parts }) => parts[0].stop)).toEqual([true, false]);
  });

  test('a token that a filter adds at the same position is another way to match the word', () => {
    const withoutZeros: TokenFilter = function* (tokens) {
      for (const token of tokens) yield* [token, { ...token, term: token.term.replace(/^0+/, '') }];
    };
    const analyzer = analyzerOf(patternTokenizer(/\d+/), withoutZeros);
    expect(show(analyzer, '007, 12, 00')).toBe('[007 7] 12 00');
    expect(analyzer.queryWords('007')).toMatchObject([
      { kind: 'word', parts: [{ term: '007' }], wholes: [{ term: '7' }] },
    ]);
  });

  test('a token that a filter drops leaves a gap in phrases', () => {
    const analyzer = analyzerOf(whitespaceTokenizer, (tokens) => [...tokens].filter(({ term }) => term.length > 2));
    expect(hasPhrase(analyzer, 'bag of nails', 'bag o nails')).toBe(true);
    expect(hasPhrase(analyzer, 'bag of nails', 'bag nails')).toBe(false);
  });

  test('what an index cannot store is replaced', () => {
    expect(show(keywordAnalyzer, '\x01a\ud800')).toBe('\ufffda\ufffd');
    expect(tokensOf(keywordAnalyzer, '')).toEqual([]);
  });
});

describe('n-grams', () => {
  test('every substring of a word finds it, and its grams out of order do not', () => {
    const word = 'Straßen-Nr.7';
    for (let start = 0; start < word.length; start++) {
      for (let end = start + 1; end <= word.length; end++) {
        expect(hasPhrase(ngramAnalyzer, `die ${word}`, word.slice(start, end).toUpperCase())).toBe(true);
      }
    }
    expect(hasPhrase(ngramAnalyzer, 'abc bcd', 'abcd')).toBe(false);
  });

  test('a gram has the range of its own characters', () => {
    const grams = tokensOf(analyzerOf(ngramTokenizer({ min: 2, max: 2 })), ' e\u0301𠮷x');
    expect(grams).toMatchObject([
      { term: 'e𠮷', start: 1, end: 5 },
      { term: '𠮷x', start: 3, end: 6 },
    ]);
  });

  test('a word may be longer than any token, or shorter than any gram', () => {
    const analyzer = analyzerOf(ngramTokenizer({ min: 3 }));
    expect(hasPhrase(analyzer, `${'acgt'.repeat(100)}ttag`, 'gttta')).toBe(true);
    expect(show(analyzer, 'of mill')).toBe('of mil ill');
  });

  test('edge n-grams find a word by its start only', () => {
    const analyzer = analyzerOf(standardTokenizer, foldFilter, edgeNgramFilter({ min: 2, max: 4 }));
    const queries = ['m', 'mi', 'MILL', 'millstone', 'ill'];
    expect(queries.filter((query) => hasPhrase(analyzer, 'Millstone', query))).toEqual(['mi', 'MILL', 'millstone']);
  });
});

describe('the registry', () => {
  test('finds what is registered, and nothing by the name of an Object property', () => {
    const analyzer = analyzerOf(whitespaceTokenizer);
    registerAnalyzer(analyzer);
    expect(findAnalyzer('custom')).toBe(analyzer);
    expect(findAnalyzer('constructor')).toBeUndefined();
  });

  test("refuses another analyzer under a built-in's name", () => {
    expect(() => registerAnalyzer({ ...keywordAnalyzer, name: 'standard' })).toThrow(/built-in/);
  });
});

const valid: AnalyzerDefinition = { name: 'custom', version: 1, tokenizer: whitespaceTokenizer };
const runWith = (filter: TokenFilter) => () => tokensOf(analyzerOf(whitespaceTokenizer, filter), 'a b');

test.each<[string, () => unknown]>([
  ['no definition', () => createAnalyzer(undefined as never)],
  ['no name', () => createAnalyzer({ ...valid, name: '' })],
  ['no version', () => createAnalyzer({ ...valid, version: undefined as never })],
  ['a name in place of a tokenizer', () => createAnalyzer({ ...valid, tokenizer: 'standard' as never })],
  ['a lone filter', () => createAnalyzer({ ...valid, filters: foldFilter as never })],
  ['a filter factory that was not called', runWith(edgeNgramFilter as never)],
  ['a filter that returns nothing', runWith(() => undefined as never)],
  ['a filter that gives strings', runWith(() => ['a'] as never)],
  ['falling positions', runWith((tokens) => [...tokens].reverse())],
  ['offsets past the text', runWith((tokens) => [...tokens].map((token) => ({ ...token, end: 9 })))],
  ['a definition registered as an analyzer', () => registerAnalyzer(valid as never)],
  ['gram sizes out of order', () => ngramTokenizer({ min: 4, max: 2 })],
  ['grams of no length', () => edgeNgramFilter({ min: 0 })],
  ['a string in place of a pattern', () => patternTokenizer(',' as never)],
  ['a string in place of stop words', () => stopFilter('a the' as never)],
])('%s is an ArgumentError', (_, misuse) => {
  expect(misuse).toThrow(ArgumentError);
});
