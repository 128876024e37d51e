import { type Automaton, DEAD, MAX_CODE_POINT } from '../../base/automaton.js';
import { remembered } from '../../base/lazy.js';
import type { Expression, Expressions } from './expressions.js';

/** Code points from `cuts[i]` up to the next cut lead to `targets[i]`. The first cut is 0. */
interface Transitions {
  cuts: number[];
  targets: number[];
}

/** The automaton whose states are the derivatives of `root`. Throws a `LimitError` if they are too many. */
export function determinize(expressions: Expressions, root: Expression): Automaton {
  const states = [root];
  const numbers = new Map([[root, 0]]);
  const table: Transitions[] = [];
  for (const state of states) {
    if (states.length > expressions.limits.automatonStates) throw expressions.tooComplex();
    const found = new Set([0]);
    expressions.addCuts(state, found);
    const cuts = [...found].sort((a, b) => a - b);
    const targets = cuts.map((cut) => {
      const next = expressions.derivative(state, cut);
      return next === expressions.nothing ? DEAD : remembered(numbers, next, () => states.push(next) - 1);
    });
    table.push({ cuts, targets });
  }
  const accepting = states.map((state) => state.nullable);
  const live = liveStates(table, accepting);
  for (const row of table) row.targets = row.targets.map((target) => (live.has(target) ? target : DEAD));
  return tableAutomaton(table, accepting, live.has(0) ? 0 : DEAD);
}

/** The states from which something can be accepted. An intersection or a complement can leave others. */
function liveStates(table: Transitions[], accepting: boolean[]): Set<number> {
  const sources = table.map((): number[] => []);
  const live = new Set<number>();
  table.forEach(({ targets }, state) => {
    if (accepting[state]) live.add(state);
    for (const target of targets) if (target !== DEAD) sources[target].push(state);
  });
  for (const state of live) for (const source of sources[state]) live.add(source);
  return live;
}

function tableAutomaton(table: Transitions[], accepting: boolean[], start: number): Automaton {
  return {
    prefix: start === DEAD ? '' : commonPrefix(table, accepting),
    start,
    accepts: (state) => accepting[state],
    step: (state, codePoint) => table[state].targets[rangeOf(table[state].cuts, codePoint)],
    nextLive(state, codePoint) {
      if (codePoint >= MAX_CODE_POINT) return -1;
      const { cuts, targets } = table[state];
      let range = rangeOf(cuts, codePoint + 1);
      while (targets[range] === DEAD) range++;
      return range < cuts.length ? Math.max(cuts[range], codePoint + 1) : -1;
    },
  };
}

function rangeOf(cuts: number[], codePoint: number): number {
  let low = 0;
  for (let high = cuts.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (cuts[middle] <= codePoint) low = middle;
    else high = middle - 1;
  }
  return low;
}

function commonPrefix(table: Transitions[], accepting: boolean[]): string {
  let prefix = '';
  for (let state = 0; !accepting[state]; ) {
    const { cuts, targets } = table[state];
    const range = targets.findIndex((target) => target !== DEAD);
    if (range !== targets.findLastIndex((target) => target !== DEAD) || cuts[range + 1] !== cuts[range] + 1) break;
    prefix += String.fromCodePoint(cuts[range]);
    state = targets[range];
  }
  return prefix;
}
