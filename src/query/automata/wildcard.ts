import type { Expression, Expressions } from './expressions.js';

/** `?` is one character, `*` any run of them, and a backslash makes the next character literal. */
export function wildcardExpression(expressions: Expressions, pattern: string): Expression {
  const parts = Array.from(pattern.matchAll(/\\?(.)/gsu), ([written, character]) => {
    if (written === '*') return expressions.anyString;
    return written === '?' ? expressions.anyCharacter : expressions.character(character);
  });
  return expressions.sequence(parts);
}
