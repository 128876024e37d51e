import { describe, expect, test } from 'vitest';
import { standardAnalyzer, TokenBuffer } from '../../src/analysis/public.js';
import { builtIn, hasPhrase, show, tokensOf } from './tokens.js';

const finds = (text: string, query: string): boolean => hasPhrase(standardAnalyzer, text, query);

describe('spellings that find each other', () => {
  test.each([
    ['case', 'Quern', 'QUERN', 'quern'],
    ['sharp s', 'Straße', 'STRASSE', 'STRAẞE'],
    ['final sigma and Greek accents', 'ΟΔΟΣ', 'οδός', 'οδοσ'],
    ['dotted and dotless i', 'Diyarbakır İli', 'DİYARBAKIR ILI', 'diyarbakir ili'],
    ['composed and decomposed accents', 'brûlée', 'bru\u0302le\u0301e', 'brulee'],
    ['letters with strokes', 'Łódź đường Tromsø', 'lodz duong tromso'],
    ['ligatures', 'ﬁnal œuvre Æsir', 'final oeuvre aesir'],
    ['full-width forms', 'Ｃ＋＋ ＲＸ－７', 'c++ rx-7'],
    ['half-width kana', 'ｶﾞｲﾄﾞ', 'ガイド', 'カ\u3099イト\u3099'],
    ['styled letters', '𝐁𝐨𝐥𝐝', 'bold'],
    ['Hangul jamo', '한글', '한글'.normalize('NFD')],
    ['ё and stress marks', 'ёлка', 'елка', 'е\u0301лка'],
    ['Arabic alef, vowels and tatweel', 'أَحْمَد', 'احمد', 'احـــمد'],
    ['Arabic and Persian letter forms', 'كتابي', 'کتابی'],
    ['Hebrew points', 'שָׁלוֹם', 'שלום'],
    ['digits', '2024', '٢٠٢٤', '۲۰۲۴', '२०२४', '๒๐๒๔', '２０２４'],
    ['thousands', '1,000,000', '1000000'],
    ['fractions', '½', '1/2'],
    ['invisible characters', 'co\u00adop\u2060er\u200date', '\ufeffco\u200boperate', 'cooperate'],
    ['a zero-width non-joiner', 'می\u200cخواهم', 'میخواهم'],
    ['apostrophes', 'don’t', "don't", 'donʼt', 'dont'],
    ['possessives', 'Marta’s bike', "Marta's bike", 'marta bike'],
    ['elisions', 'l’avion', "d'avion", 'avion'],
    ['initials', 'U.S.A.', 'USA', 'u.s.a'],
    ['naming conventions', 'getUserName', 'get_user_name', 'get-user-name', 'GetUserName', 'getusername'],
    ['letters and digits', 'utf8', 'UTF-8', 'utf 8'],
    ['hyphens', 'e\u2011mail', 'e-mail', 'email'],
    ['skin tones', '👍', '👍🏽', '👍🏿'],
    ['variation selectors', '❤', '❤\ufe0f'],
    ['emoji sequences', '👩\u200d💻', '👩🏽\u200d💻'],
    ['trade marks', 'Quern™', 'Quern®', 'quern'],
    ['lone surrogates', 'a\ud800b', 'a\udc00b', 'a\ufffdb'],
  ])('%s', (_, ...spellings) => {
    for (const text of spellings) {
      for (const query of spellings)
        expect(finds(`one ${text} two`, `one ${query} two`), `${text}, ${query}`).toBe(true);
    }
  });
});

test.each([
  ['XMLHttpRequest', ['xml', 'http request', 'xmlhttprequest']],
  ['iPhone15', ['iphone', 'iphone 15', 'IPHONE15']],
  ['src/getUserName.ts', ['getusername', 'getusername.ts', 'user', 'src/getusername', 'ts']],
  ['ana@mail.example.org', ['ana', 'example.org', 'mail.example.org', 'example']],
  ['my_varName', ['varname', 'myvarname', 'my_varname', 'name']],
  ['v1.7.4', ['1.7.4', '1.7', 'v1']],
  ['Node.js-based', ['nodejs', 'node.js', 'nodejs based']],
  ['read-me.txt', ['readme', 'readme.txt']],
  ['JavaScript-based', ['javascript based']],
  ["Node.js's streams", ['nodejs streams']],
  ["bird's-eye", ["bird's eye", 'birds eye']],
  ["O'Brien", ['obrien', 'brien', 'o brien']],
  ['ASP.NET', ['.NET', 'aspnet']],
  ['#hashtag @name $price', ['hashtag name price']],
  ['obj.__proto__', ['__proto__', 'proto']],
  ['C++17 and C/C++', ['c++', 'c++ 17']],
  ['Notepad++', ['notepad']],
  ['https://example.org/docs/a?b=c', ['example.org', 'example.org/docs', 'docs']],
  ['555-0199', ['5550199']],
  ['iPhone手机2024年', ['iphone', '手机', '2024年', '机']],
  ['🇫🇷🇩🇪', ['🇫🇷', '🇩🇪']],
  ['ฉันชอบกินข้าว', ['ข้าว', 'ชอบกิน']],
])('%s is found by %j', (text, queries) => {
  for (const query of queries) expect(finds(text, query), query).toBe(true);
});

test.each([
  ['C++', 'c'],
  ['C#', 'c++'],
  ['F', 'F#'],
  ['3.14', '314'],
  ["won't", 'won'],
  ['3fa9c2e1', '9'],
  ['URLs', 'ls'],
  ['мой', 'мои'],
  ['ガス', 'カス'],
  ['काल', 'कल'],
  ['ข้าว', 'ขาว'],
  ['🇫🇷🇺🇸', '🇷🇺'],
  [
    '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}',
    '🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}',
  ],
  ['搜，索', '搜索'],
])('%s is not found by %s', (text, query) => {
  expect(finds(text, text)).toBe(true);
  expect(finds(text, query)).toBe(false);
});

test('plain prose has one token a word', () => {
  const prose = 'Well... "Two stones" (see p. 7), he said--and left; then: nothing!';
  expect(show(standardAnalyzer, prose)).toBe('well two stones see p 7 he said and left then nothing');
});

describe('query words', () => {
  const termsOf = (terms: { term: string }[]): string[] => terms.map(({ term }) => term);

  test('a compound has its parts, and its wholes with the most exact first', () => {
    const [, word] = standardAnalyzer.queryWords('see #Node.js now');
    expect(word).toMatchObject({ kind: 'compound', start: 4, end: 12, minimumParts: 2 });
    expect(word.parts).toMatchObject([
      { term: 'node', position: 1 },
      { term: 'js', position: 2 },
    ]);
    expect(termsOf(word.wholes)).toEqual(['#node.js', 'node.js', 'nodejs']);
  });

  test('a run is its bigrams, of which those across word boundaries may be missing', () => {
    const [run, lone] = standardAnalyzer.queryWords('搜索引擎 猫');
    expect(termsOf(run.parts)).toEqual(['搜索', '索引', '引擎']);
    expect(run).toMatchObject({ kind: 'run', minimumParts: 2, wholes: [] });
    expect(lone).toMatchObject({ kind: 'word', parts: [{ term: '猫', position: 4 }] });
  });

  test('a prefix is folded and not split', () => {
    expect(standardAnalyzer.normalize('GetÜser_Ｎ’')).toBe('getuser_n');
  });
});

describe('long input', () => {
  test('an over-long word is skipped, parts and all, and leaves a gap', () => {
    const tokens = tokensOf(standardAnalyzer, `a ${'xY'.repeat(128)} b ${'x'.repeat(255)}`);
    expect(tokens.map(({ term, position }) => [term.length, position])).toEqual([
      [1, 0],
      [1, 2],
      [255, 3],
    ]);
  });

  test('the limit counts characters, and can be changed', () => {
    expect(tokensOf(standardAnalyzer, '𐐀𐐀𐐀 abcd 𐐀𐐀𐐀𐐀 abc', 3).map(({ term }) => term)).toEqual(['𐐨𐐨𐐨', 'abc']);
    expect(tokensOf(standardAnalyzer, 'x'.repeat(999), 999)).toHaveLength(1);
    expect(standardAnalyzer.queryWords('abcd abc', 3)).toHaveLength(1);
  });

  test('the parts of an over-long compound are kept', () => {
    expect(finds(`${'segment/'.repeat(200)}end`, 'segment/end')).toBe(true);
  });

  // Work that is quadratic in the length of a run would not finish.
  test.each(['a', 'aB', 'a1', 'a.', 'a_', '_', "l'", '+', '1,000', '\u0301\u0323', '\u200d', '👩\u200d', '🇫', '猫'])(
    'a long run of %j gives a bounded number of tokens, and the next word is found',
    (unit) => {
      const text = `x${unit.repeat(100_000)} end`;
      const tokens = new TokenBuffer();
      for (const name of ['standard', 'english']) {
        builtIn(name).analyze(text, tokens);
        expect(tokens.count).toBeLessThan(5 * text.length);
        expect(tokens.term(tokens.count - 1)).toBe('end');
      }
      expect(standardAnalyzer.normalize(text).endsWith(' end')).toBe(true);
    },
  );
});
