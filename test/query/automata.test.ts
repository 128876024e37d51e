import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { acceptsText, DEAD } from '../../src/base/automaton.js';
import { LimitError, QueryError } from '../../src/base/errors.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { levenshteinAutomaton } from '../../src/query/automata/levenshtein.js';
import { PatternCompiler } from '../../src/query/automata/pattern-compiler.js';
import { fuzzyDistance } from './edit-distance.js';

const LETTERS = ['a', 'b', 'é', '😀'];
const CODE_POINTS = LETTERS.map((letter) => letter.codePointAt(0));

function stringsUpTo(length) {
  return length === 0 ? [''] : ['', ...stringsUpTo(length - 1).flatMap((rest) => LETTERS.map((first) => first + rest))];
}

const STRINGS = stringsUpTo(4);
const regexp = (pattern) => new PatternCompiler(DEFAULT_LIMITS).compile({ type: 'regexp', pattern });
const wildcard = (pattern, limits = DEFAULT_LIMITS) =>
  new PatternCompiler(limits).compile({ type: 'wildcard', pattern });
const stateAfter = (automaton, text) =>
  [...text].reduce(
    (state, next) => (state === DEAD ? DEAD : automaton.step(state, next.codePointAt(0))),
    automaton.start,
  );

/** The automaton accepts what the model does, and its `prefix` and `nextLive` skip nothing. */
function expectSame(automaton, accepts, strings = STRINGS) {
  const accepted = strings.filter((text) => acceptsText(automaton, text));
  expect(accepted).toEqual(strings.filter(accepts));
  expect(accepted.filter((text) => !text.startsWith(automaton.prefix))).toEqual([]);
  const states = new Set(strings.map((text) => stateAfter(automaton, text)).filter((state) => state !== DEAD));
  const probes = [0, 1, ...CODE_POINTS.flatMap((point) => [point - 1, point, point + 1, point + 2])];
  for (const state of states) {
    for (const from of [0, ...CODE_POINTS]) {
      const live = probes.filter((point) => point > from && automaton.step(state, point) !== DEAD);
      if (automaton.nextLive(state, from) !== (live.length > 0 ? Math.min(...live) : -1)) expect.fail(`after ${from}`);
    }
  }
}

test('a Levenshtein automaton agrees with the edit table', () => {
  const word = fc.string({ unit: fc.constantFrom(...LETTERS), maxLength: 7 });
  const options = fc.record({ maxEdits: fc.nat(2), prefixLength: fc.nat(2), transpositions: fc.boolean() });
  const agrees = (value, settings) => {
    const automaton = levenshteinAutomaton(value, settings);
    const head = [...value].slice(0, -2).join('');
    const tail = [...value].slice(3).join('');
    const strings = STRINGS.flatMap((text) => [head + text, text + tail]);
    const distance = (text) => fuzzyDistance(value, text, settings);
    expectSame(automaton, (text) => distance(text) <= settings.maxEdits, strings);
    const accepted = strings.filter((text) => acceptsText(automaton, text));
    expect(accepted.map((text) => automaton.distance(stateAfter(automaton, text)))).toEqual(accepted.map(distance));
  };
  fc.assert(fc.property(word, options, agrees), { seed: 1, numRuns: 80 });
});

describe('wildcards', () => {
  test('agree with RegExp', () => {
    const agrees = (pattern) => {
      const model = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`, 'u');
      expectSame(wildcard(pattern), (text) => model.test(text));
    };
    const patterns = fc.string({ unit: fc.constantFrom(...LETTERS, '*', '?'), maxLength: 6 });
    fc.assert(fc.property(patterns, agrees), { seed: 2, numRuns: 150 });
  });

  test('a backslash escapes, and the literal start is the prefix', () => {
    const automaton = wildcard('a\\*b*\\');
    expect(['a*bc\\', 'axbc\\'].map((text) => acceptsText(automaton, text))).toEqual([true, false]);
    expect(automaton.prefix).toBe('a*b');
  });
});

describe('regular expressions', () => {
  const splits = (text) => [...text, ''].map((_, i, all) => [all.slice(0, i).join(''), all.slice(i).join('')]);
  const atoms = ['a', 'b', 'é', '😀', '.', '[ab]', '[^a]', '[b-é]', 'a*', '.+', 'b?', 'a{2}', '.{1,2}', '(ab|a){2,}'];
  const { expression } = fc.letrec((tie) => {
    const pair = (join, accepts) =>
      fc.tuple(tie('expression'), tie('expression')).map(([a, b]) => ({
        source: `(${a.source}${join}${b.source})`,
        accepts: (text) => accepts(a.accepts, b.accepts, text),
      }));
    const star = (accepts, text) =>
      text === '' || splits(text).some(([head, tail]) => head !== '' && accepts(head) && star(accepts, tail));
    return {
      expression: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...atoms).map((source) => {
          const model = new RegExp(`^${source}$`, 'u');
          return { source: `(${source})`, accepts: (text) => model.test(text) };
        }),
        pair('', (a, b, text) => splits(text).some(([head, tail]) => a(head) && b(tail))),
        pair('|', (a, b, text) => a(text) || b(text)),
        pair('&', (a, b, text) => a(text) && b(text)),
        tie('expression').map((a) => ({ source: `(~${a.source})`, accepts: (text) => !a.accepts(text) })),
        tie('expression').map((a) => ({ source: `(${a.source}*)`, accepts: (text) => star(a.accepts, text) })),
      ),
    };
  });

  test('agree with the definitions of their operators', () => {
    const agrees = ({ source, accepts }) => expectSame(regexp(source), accepts);
    fc.assert(fc.property(expression, agrees), { seed: 3, numRuns: 100 });
  });

  test.each([
    ['"a.b"c?', ['a.b', 'a.bc'], ['axb']],
    ['a@', ['a', 'abc'], ['b']],
    ['#|a()', ['a'], ['']],
    ['', [''], ['a']],
    ['<8-12>', ['8', '09', '12', '0010'], ['7', '13', '', '80']],
    ['<0-100>', ['0', '00', '55', '100'], ['101', '']],
    ['<08-12>', ['08', '11'], ['8', '008', '13']],
    ['\\d+\\W[\\w.]\\.', ['12-_.', '1 ..'], ['1a_.', '1-_x']],
    ['a|b&c', ['a'], ['b', 'c']],
    ['*a', ['*a'], ['a']],
    ['[]a]^$', [']^$', 'a^$'], ['a']],
  ])('/%s/', (pattern, accepted, rejected) => {
    expect([...accepted, ...rejected].filter((text) => acceptsText(regexp(pattern), text))).toEqual(accepted);
  });

  test.each(['(a', 'a)', '[a', '[z-a]', 'a{', 'a{x}', '"a', 'a|', 'a~', 'a\\', '<1->'])(
    '/%s/ is malformed',
    (pattern) => {
      expect(() => regexp(pattern)).toThrow(QueryError);
    },
  );

  test('any text is a pattern or a clear error', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab1-,.*+?|&~#@()[]{}<>"^\\d😀\ud800'), maxLength: 8 });
    const compiles = (pattern) => {
      try {
        expect(typeof regexp(pattern).prefix).toBe('string');
      } catch (error) {
        expect(error).toBeInstanceOf(QueryError);
      }
    };
    fc.assert(fc.property(text, compiles), { seed: 4, numRuns: 1500 });
  });
});

describe('limits', () => {
  test.each([
    ['exponentially many states', '(a|b)*a(a|b){30}'],
    ['nested counts', '((a{999}){999}){999}'],
    ['huge states', 'a?'.repeat(20_000)],
    ['deep groups', `${'('.repeat(20_000)}a${')'.repeat(20_000)}`],
    ['stacked operators', `a${'*'.repeat(20_000)}`],
  ])('refuses %s', (_, pattern) => expect(() => regexp(pattern)).toThrow(LimitError));

  test('refuses an explosive wildcard until the limit is raised', () => {
    const pattern = `*a${'?'.repeat(7)}`;
    expect(() => wildcard(pattern, { ...DEFAULT_LIMITS, automatonStates: 100 })).toThrow(/automatonStates/);
    expect(acceptsText(wildcard(pattern), 'xa1234567')).toBe(true);
  });

  test('the patterns of one search share their allowance, and a repeated one costs nothing', () => {
    const compiler = new PatternCompiler({ ...DEFAULT_LIMITS, automatonStates: 200 });
    const compileAll = (letters) =>
      [...letters].map((letter) => compiler.compile({ type: 'wildcard', pattern: `*${letter}?????` }));
    expect(new Set(compileAll('a'.repeat(26))).size).toBe(1);
    expect(() => compileAll('abcdefghijklmnopqrstuvwxyz')).toThrow(LimitError);
  });

  test('takes what only a backtracking engine finds hard', () => {
    const text = 'a'.repeat(200);
    expect(acceptsText(regexp('(a*)*(a+)+b'), text)).toBe(false);
    expect(acceptsText(wildcard(`${'*a'.repeat(50)}*b`), `${text}b`)).toBe(true);
  });
});
