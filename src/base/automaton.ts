/** The state from which nothing can be accepted. */
export const DEAD = -1;

export const MAX_CODE_POINT = 0x10ffff;

/** A deterministic automaton over code points, which a term dictionary is walked with. States are integers from 0. */
export interface Automaton {
  /** Text that every accepted string starts with, so that only that part of a dictionary is fetched. */
  readonly prefix: string;
  readonly start: number;
  /** The state after `codePoint`, or `DEAD`. */
  step(state: number, codePoint: number): number;
  /** The least code point above `codePoint` that does not lead from `state` to `DEAD`, or -1. It lets a walk seek. */
  nextLive(state: number, codePoint: number): number;
  accepts(state: number): boolean;
}

export function stateAfter(automaton: Automaton, text: string): number {
  let state = automaton.start;
  for (const character of text) if (state !== DEAD) state = automaton.step(state, character.codePointAt(0) as number);
  return state;
}

export function acceptsText(automaton: Automaton, text: string): boolean {
  const state = stateAfter(automaton, text);
  return state !== DEAD && automaton.accepts(state);
}
