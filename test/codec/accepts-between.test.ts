import fc from 'fast-check';
import { expect, test } from 'vitest';
import { acceptsText } from '../../src/base/automaton.js';
import { mayAcceptBetween } from '../../src/codec/accepts-between.js';
import { levenshteinAutomaton } from '../../src/query/automata/levenshtein.js';

const text = fc.string({ unit: fc.constantFrom('a', 'b', 'é', 'ê', 'क', '語', '😀'), maxLength: 4 });
/** Cut anywhere, as separators are. */
const bound = fc.tuple(text, fc.nat(9)).map(([whole, bytes]) => Buffer.from(whole).subarray(0, bytes));

test('a range that holds an accepted text is never ruled out', () => {
  const cases = fc.tuple(text, fc.nat(2), fc.nat(1), fc.array(text, { minLength: 20 }), bound, bound);
  const holds = fc.property(cases, ([value, maxEdits, prefixLength, others, ...bounds]) => {
    const automaton = levenshteinAutomaton(value, { maxEdits, prefixLength });
    const [low, high] = bounds.sort(Buffer.compare);
    const accepted = [value, ...others].filter((one) => acceptsText(automaton, one)).map((one) => Buffer.from(one));
    const fromLow = accepted.filter((one) => one.compare(low) >= 0);
    if (fromLow.length > 0) expect(mayAcceptBetween(automaton, low)).toBe(true);
    if (fromLow.some((one) => one.compare(high) < 0)) expect(mayAcceptBetween(automaton, low, high)).toBe(true);
  });
  fc.assert(holds, { seed: 1, numRuns: 3000 });
});

test.each([
  ['sad', 'san', false],
  ['sam', 'sat', true],
  ['sob', 'sock', true],
  ['spa', 'spb', false],
  ['socket', 'sockh', true],
  ['socket', 'sockez', false],
  ['t', 'u', false],
])('one edit from "sock", from %s to %s: %s', (low, high, expected) => {
  const automaton = levenshteinAutomaton('sock', { maxEdits: 1, prefixLength: 1 });
  expect(mayAcceptBetween(automaton, Buffer.from(low), Buffer.from(high))).toBe(expected);
});
