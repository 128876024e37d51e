import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { parseQuery } from '../../src/query/parse.js';
import { plainQuery } from '../../src/query/plain.js';
import { validateQuery } from '../../src/query/validate.js';
import { queryText } from './arbitrary-query-text.js';
import { lenient, parse, SCHEMA } from './parsing.js';

describe('text stays text', () => {
  test.each([
    ...['red fox', 'c++', 'C# guide', 'https://example.org/a?b=1&c=2', 'at 12:30', 'git push --force', 'and/or'],
    ...[
      'what is this?',
      'really?!',
      '/usr/bin',
      '/usr/',
      'foo()',
      'f(x, y)',
      'a[0]',
      '[draft] notes',
      '{a}',
      'hi there!',
    ],
    ...['50% off!', 'std::vector', 'AND', 'NOT', 'OR gate', 'search title:', 'php:', 'C:\\Users\\me', '2^10', '2*3'],
    ...['~/.bashrc', '10~20', '*bold*', '**kwargs', 'COUNT(*)', 'a?.b', '5" nail', 'x!=y', '-40 degrees'],
    ...['git commit -m', 'a->b', 'smile:)', 'RX-7', 'R&D', 'ana@example.org', 'C:/tmp'],
  ])('%s', (text) => expect(lenient(text)).toBe(`<${text}>`));
});

describe('what was meant', () => {
  test.each([
    ['', 'matchNone', ''],
    [' (%%%) ', 'matchNone', ''],
    ['x - y', '<x y>', 'text'],
    ['SELECT * FROM', '<SELECT FROM>', 'text'],
    ['*', 'matchAll', ''],
    ['(draft) notes', '<draft notes>', ''],
    ['(draft', '<draft>', 'unbalanced'],
    ['"red fox', '<red fox>', 'unbalanced'],
    ['“red fox”', 'body:"red fox"', ''],
    ['„red fox“', 'body:"red fox"', ''],
    ['stone AND', '<stone>', 'danglingOperator'],
    ['stone NOT', '<stone>', 'danglingOperator'],
    ['stone AND OR river', '<stone river>', 'danglingOperator'],
    ['red AND %%%', '<red>&', ''],
    ['author:smith', '<author smith>', 'unknownField'],
    ['author:"al smith"', '(<author:> body:"al smith")', 'text'],
    ['Title:fox', 'title:<fox>&', ''],
    ['-word', '(+matchAll -<word>&!)', 'negation'],
    ['NOT (red fox)', '(+matchAll -<red fox>!)', 'negation'],
    ['year:abc', '<year abc>', 'unsuitable'],
    ['date:2021-02-30', '<date 2021-02-30>', 'unsuitable'],
    ['year:19*', '<year 19*>', 'unsuitable'],
    ['draft:[a TO b]', '<draft [a TO b]>', 'unsuitable'],
    ['year:[1990 to 2000', 'year:[1990 2000]', 'unbalanced'],
    ['/a(+/', '</a(+/>', 'unsuitable'],
    ['*ing', '<*ing>', 'text'],
    ['notes:"red fox"', '(+notes:red +notes:fox)', ''],
    ['搜索引*', '<搜索引>', ''],
  ])('%j', (text, shown, kinds) => {
    expect(lenient(text)).toBe(shown);
    expect(
      parse(text)
        .reinterpreted.map(({ kind }) => kind)
        .join(),
    ).toBe(kinds);
  });

  test('the result says where', () => {
    expect(parse('red year:abc').reinterpreted).toEqual([
      { kind: 'unsuitable', start: 9, end: 12, message: '"abc" was read as words: expected a number.' },
    ]);
  });
});

describe("Lucene's operators work", () => {
  test.each([
    ['red +fox -den run', '(+<fox>& <red> <run> -<den>&!)'],
    ['red AND fox OR den', '(+<red>& +<fox>& <den>)'],
    ['red && !fox', '(+<red>& -<fox>&!)'],
    ['jaguar -2020', '(<jaguar> -<2020>&!)'],
    ['(+red) (+fox)', '(<red>& <fox>&)'],
    ['title:(red fox) den', '(title:<red fox> <den>)'],
    ['title:<div> year:> 5', '(title:<<div>>& year:{5 *])'],
    ['title: fox', 'title:<fox>&'],
    ['cream~ soda~1^2', '(<cream>~2 <soda>~1^2)'],
    ['"red fox"~2^3', 'body:"red fox"~2^3'],
    ['Inst* te?t /Fo+x/', '(body:inst* body:te?t body:/fo+x/)'],
    ['tag:News tag:"a b" tag:/a/b/*', '(tag:News tag:a b tag:/a/b/*)'],
    ['year:-5 year:>=1.5 year:(>1 AND <3)', '(year:-5 year:[1.5 *] (+year:{1 *] +year:[* 3}))'],
    ['date:2020-03-04T05:06Z', 'date:[2020-03-04T05:06:00.000Z 2020-03-04T05:06:59.999Z]'],
    ['draft:True title:* *:*', '(draft:true exists(title) matchAll)'],
  ])('%s', (text, shown) => {
    expect(lenient(text)).toBe(shown);
    expect(parse(text).reinterpreted).toEqual([]);
  });
});

describe('options', () => {
  test.each([
    ['red fox!', { operator: 'and' }, '<red fox!>&'],
    ['red OR fox den', { operator: 'and' }, '(+<den>& <red>& <fox>&)'],
    ['red fo', { prefix: true }, '<red fo>…'],
    ['+red fox ', { prefix: true }, '(+<red>& <fox>)'],
    ['red +fox de', { prefix: true }, '(+<fox>& <red> <de>…)'],
    ['red -fo', { prefix: true }, '(<red> -<fo>&!)'],
    ['red', { typos: false }, '<red>!'],
    ['*ing', { allowLeadingWildcard: true }, 'body:*ing'],
    ['red~', { fuzzy: { maxEdits: 1 } }, '<red>~1'],
    ['red~', { fuzzy: { prefixLength: 1 } }, 'body:red~2'],
    ['red 1999', { fields: ['body', 'year'] }, '(<red> (<1999> year:1999))'],
    ['-red title:"a*', { syntax: 'plain' }, '<-red title:"a*>'],
  ])('%j with %j', (text, options, shown) => expect(lenient(text, options)).toBe(shown));

  test('an id is looked for as text and as a number', () => {
    expect(parse('id:7').query).toEqual({ type: 'terms', field: 'id', values: ['7', 7] });
    expect(parse('id:007').query).toEqual({ type: 'terms', field: 'id', values: ['007'] });
  });
});

test('text that skips the grammar is text that the grammar would leave alone', () => {
  const words = (query) => query.text?.match(/[\p{L}\p{N}]+/gu) ?? [];
  const agrees = (text) => {
    const plain = plainQuery(text, SCHEMA, {}, DEFAULT_LIMITS);
    fc.pre(plain !== undefined);
    const { query, reinterpreted } = parseQuery(text, SCHEMA, {}, DEFAULT_LIMITS, {});
    expect([words(query), reinterpreted]).toEqual([words(plain), []]);
  };
  fc.assert(fc.property(queryText, agrees), { seed: 2, numRuns: 300 });
});

test('any text gives a sound query, and notes that lie within it', () => {
  const options = fc.record({ operator: fc.constantFrom('or', 'and'), allowLeadingWildcard: fc.boolean() });
  const isSound = (text, settings) => {
    const { query, reinterpreted } = parse(text, settings);
    validateQuery(query, DEFAULT_LIMITS);
    expect(reinterpreted.filter(({ start, end }) => !(start >= 0 && start < end && end <= text.length))).toEqual([]);
  };
  fc.assert(fc.property(queryText, options, isSound), { seed: 1, numRuns: 2000 });
});
