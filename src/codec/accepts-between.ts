import { type Automaton, DEAD } from '../base/automaton.js';
import { codePointAt, widthAt } from './code-points.js';

/** Bounds that agree further than this many bytes are not followed. */
const MAX_DEPTH = 64;

/**
 * False only if `automaton` accepts no text from `low`, inclusive, to `high`, exclusive. A missing bound is open, and a
 * bound may end inside a character, as a separator does.
 */
export function mayAcceptBetween(automaton: Automaton, low?: Uint8Array, high?: Uint8Array): boolean {
  /** The text read so far is the first `at` bytes of each bound that is given, and clear of the other. */
  function visit(state: number, at: number, low?: Uint8Array, high?: Uint8Array): boolean {
    if (state === DEAD || (high && at >= high.length)) return false;
    if (low && at >= low.length) return visit(state, at, undefined, high);
    if (at > MAX_DEPTH || (!low && (!high || automaton.accepts(state)))) return true;
    const least = low ? codePointAt(low, at) : -1;
    const most = high ? codePointAt(high, at) : Infinity;
    const live = automaton.nextLive(state, least);
    if (live >= 0 && live < most) return true;
    return (
      (!!low && visit(automaton.step(state, least), at + widthAt(low, at), low, least === most ? high : undefined)) ||
      (!!high && least < most && visit(automaton.step(state, most), at + widthAt(high, at), undefined, high))
    );
  }
  return visit(automaton.start, 0, low, high);
}
