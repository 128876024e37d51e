import type { Automaton } from '../../base/automaton.js';
import type { Limits } from '../../base/limits.js';
import { determinize } from './determinize.js';
import { Expressions } from './expressions.js';

/** `?` is one character, `*` any run of them, and a backslash makes the next character literal. */
export function wildcardAutomaton(pattern: string, limits: Limits): Automaton {
  const expressions = new Expressions(limits);
  const parts = Array.from(pattern.matchAll(/\\?(.)/gsu), ([written, character]) => {
    if (written === '*') return expressions.anyString;
    return written === '?' ? expressions.anyCharacter : expressions.character(character);
  });
  return determinize(expressions, expressions.sequence(parts));
}
