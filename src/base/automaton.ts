/** The state from which nothing can be accepted. */
export const DEAD = -1;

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
