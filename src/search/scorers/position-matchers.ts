import { Occurrences } from '../../codec/positions-reader.js';

/** Where the terms of a phrase stand in one text, by their place in the matcher's `terms`. */
export type OccurrencesOf = (term: number) => Occurrences;

/** Is told the positions [start, end) of each match. */
export type MatchListener = (start: number, end: number) => void;

/** Finds where terms stand together, in a document's postings or in the tokens of a text being highlighted. */
export interface PositionMatcher {
  readonly terms: readonly string[];
  /** A match has one term of each of these groups. */
  readonly required: readonly (readonly number[])[];
  /** Whether the frequency is never above that of any term. */
  readonly isBounded: boolean;
  /** How many matches there are, counting a loose one for less. */
  frequency(occurrencesOf: OccurrencesOf, listener?: MatchListener): number;
}

/** A term that leads from one position of a phrase to a later one. */
export interface Step {
  readonly term: number;
  readonly from: number;
  readonly to: number;
}

/**
 * An exact phrase is a graph, since `nodejs` stands for `node` and `js` in a query as in a document. A match is a path
 * through it on which each term starts where the one before ends. A position that no step leaves is a gap.
 */
export class ExactMatcher {
  private readonly stepsFrom = new Map<number, Step[]>();
  /** The next node after each gap. */
  private readonly afterGap = new Map<number, number>();
  private readonly first: number;
  private readonly last: number;
  /** For each node, the text position from which it last led nowhere. Paths meet again, and would be tried anew. */
  private readonly deadEnds = new Map<number, number>();

  /** `steps` are in order of `from`. */
  constructor(steps: readonly Step[]) {
    this.first = steps[0].from;
    this.last = steps.reduce((last, { to }) => Math.max(last, to), 0);
    for (const step of steps) this.stepsFrom.set(step.from, [...(this.stepsFrom.get(step.from) ?? []), step]);
    for (const { to } of steps) {
      if (!this.stepsFrom.has(to)) this.afterGap.set(to, steps.find(({ from }) => from > to)?.from ?? this.last);
    }
  }

  /** Puts the matches in `found`, one for each start. */
  find(occurrencesOf: OccurrencesOf, found: Occurrences): Occurrences {
    const openings = this.stepsFrom.get(this.first) as Step[];
    found.count = 0;
    if (this.deadEnds.size > 0) this.deadEnds.clear();
    for (let start = -1; ; ) {
      let next = Infinity;
      for (const { term } of openings) {
        const occurrences = occurrencesOf(term);
        const at = firstFrom(occurrences, start + 1);
        if (at < occurrences.count) next = Math.min(next, occurrences.starts[at]);
      }
      if (next === Infinity) return found;
      start = next;
      const end = this.follow(occurrencesOf, this.first, start);
      if (end >= 0) found.push(start, end);
    }
  }

  /** Where a path from `node` at `position` ends, or -1. */
  private follow(occurrencesOf: OccurrencesOf, node: number, position: number): number {
    if (node === this.last) return position;
    const steps = this.stepsFrom.get(node);
    if (!steps) {
      const next = this.afterGap.get(node) as number;
      return this.follow(occurrencesOf, next, position + next - node);
    }
    if (this.deadEnds.get(node) === position) return -1;
    for (const { term, to } of steps) {
      const occurrences = occurrencesOf(term);
      for (let at = firstFrom(occurrences, position); at < occurrences.count; at++) {
        if (occurrences.starts[at] > position) break;
        const end = this.follow(occurrencesOf, to, occurrences.ends[at]);
        if (end >= 0) return end;
      }
    }
    if (steps.length > 1) this.deadEnds.set(node, position);
    return -1;
  }
}

/** The first occurrence that starts at or after `position`; `count` if there is none. */
export function firstFrom({ starts, count }: Occurrences, position: number): number {
  let low = 0;
  let high = count;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (starts[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An exact phrase with one term at each place: by far the commonest kind, and worth a loop of its own. */
export class ChainMatcher {
  private readonly spare = new Occurrences();

  constructor(private readonly steps: readonly Step[]) {}

  find(occurrencesOf: OccurrencesOf, found: Occurrences): Occurrences {
    const { steps } = this;
    let matches = occurrencesOf(steps[0].term);
    for (let i = 1; i < steps.length && matches.count > 0; i++) {
      const next = occurrencesOf(steps[i].term);
      const gap = steps[i].from - steps[i - 1].to;
      const longer = (steps.length - i) & 1 ? found : this.spare;
      longer.count = 0;
      for (let match = 0, at = 0; match < matches.count; match++) {
        const wanted = matches.ends[match] + gap;
        // Ends can fall, after a term that covers several positions.
        while (at > 0 && next.starts[at - 1] >= wanted) at--;
        while (at < next.count && next.starts[at] < wanted) at++;
        for (let k = at; k < next.count && next.starts[k] === wanted; k++) {
          longer.push(matches.starts[match], next.ends[k]);
        }
      }
      matches = longer;
    }
    return matches;
  }
}

/** One of the things that a `sweep` must find near each other. */
export interface Member {
  readonly occurrences: Occurrences;
  /** Taken from its positions before they are compared. */
  readonly offset: number;
  /** An earlier member that it must stand after, or -1. */
  readonly after: number;
}

/**
 * Moves a window over one occurrence of each member, always letting go of the one furthest behind. `fits` is asked
 * about the least and greatest of their positions, less offsets. As in Lucene, a match counts 1 / (1 + its slack),
 * and only the tightest of those that differ in their first member alone is counted.
 */
export function sweep(
  members: readonly Member[],
  leastWidth: number,
  fits: (low: number, high: number) => boolean,
  listener?: MatchListener,
): number {
  const at = new Array<number>(members.length).fill(0);
  const startOf = (member: number) => members[member].occurrences.starts[at[member]];
  let frequency = 0;
  let pending = 0;
  /** The second lowest position. A match ends when the lowest member passes it, even if that pushes a repeat on. */
  let next = Infinity;
  for (let moved = -1; ; at[moved]++) {
    let lowest = -1;
    let low = Infinity;
    let second = Infinity;
    let high = -Infinity;
    for (let i = 0; i < members.length; i++) {
      const { occurrences, offset, after } = members[i];
      while (after >= 0 && at[i] < occurrences.count && startOf(i) <= startOf(after)) at[i]++;
      if (at[i] >= occurrences.count) return frequency + pending;
      const position = startOf(i) - offset;
      high = Math.max(high, position);
      second = Math.min(second, Math.max(low, position));
      if (position > low || (position === low && i !== moved)) continue;
      low = position;
      lowest = i;
    }
    if (lowest !== moved || low > next) {
      frequency += pending;
      pending = 0;
    }
    moved = lowest;
    next = second;
    if (!fits(low, high)) continue;
    pending = Math.max(pending, 1 / (1 + Math.max(0, high - low - leastWidth)));
    if (listener) for (let i = 0; i < members.length; i++) listener(startOf(i), members[i].occurrences.ends[at[i]]);
  }
}
