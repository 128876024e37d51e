import { BitSet, END } from '../../base/bit-set.js';
import type { Explanation } from '../result.js';
import type { ScoreWindow } from './score-window.js';

/** Below every score, as a `threshold` or `floor` that passes over nothing. */
export const NO_FLOOR = -1;

/**
 * Walks the documents of one segment that match a query, deleted ones included, and scores them. Its pages have been
 * fetched, so nothing here waits.
 *
 * A scorer that does more than add rounds its score to 32 bits. Sums of those are exact in 64, so a score does not
 * depend on the order of adding, and a search that skips gives the very scores of one that does not.
 */
export abstract class Scorer {
  /** -1 before the first match, and `END` after the last. */
  doc = -1;
  /** From now on, matches that score no more than this may be passed over. Only a `leader` heeds it. It never falls. */
  threshold = NO_FLOOR;

  /** At most `cost` and at least `least` live documents match. */
  constructor(
    readonly cost: number,
    readonly least = 0,
  ) {}

  /** Goes to the first match at or after `target`, which is past the current one. */
  abstract advance(target: number): number;

  /** The current match's score. If that is no more than `floor`, it may give any lower number instead. */
  abstract score(floor: number): number;

  /** No match in [from, to) that has not been passed scores more than this. It does not move. */
  abstract maxScore(from: number, to: number): number;

  /** How the current match's score came about. */
  abstract explanation(): Explanation;

  /** As `advance`, but it stays put if the current match will do. */
  seek(target: number): number {
    return this.doc < target ? this.advance(target) : this.doc;
  }

  /** A form of this scorer that skips by `threshold`, if it has one of its own; see `leaderOf`. */
  leader(): Scorer | undefined {
    return undefined;
  }

  /** Scorers whose union this one is, and whose scores it adds. */
  summands(): readonly Scorer[] {
    return [this];
  }

  /**
   * Adds to `window` the scores of the matches in its range; those that are at most `floor` may be lower, or missing.
   * Returns a document that the next match is not before. Until it advances again, `doc` means nothing.
   */
  scoreInto(window: ScoreWindow, floor: number): number {
    let doc = this.seek(window.from);
    for (; doc < window.to; doc = this.advance(doc + 1)) {
      const score = this.score(floor);
      if (score > floor) window.add(doc, score);
    }
    return doc;
  }

  /** Adds all matches to `docs`. It uses the scorer up, as `toBitSet` does. */
  addTo(docs: BitSet): void {
    for (let doc = this.advance(0); doc !== END; doc = this.advance(doc + 1)) docs.add(doc);
  }

  /** All matches, in a set that may be shared and must not be changed. */
  toBitSet(documents: number): BitSet {
    const docs = new BitSet(documents);
    this.addTo(docs);
    return docs;
  }
}

export function sumOfMaxScores(scorers: readonly Scorer[], from: number, to: number): number {
  let sum = 0;
  for (let i = 0; i < scorers.length; i++) sum += scorers[i].maxScore(from, to);
  return sum;
}

export function explained(value: number, description: string, details: Explanation[] = []): Explanation {
  return { value, description, details };
}

export function explainedSum(description: string, details: Explanation[]): Explanation {
  if (details.length === 1) return details[0];
  return { value: details.reduce((sum, { value }) => sum + value, 0), description, operation: 'sum', details };
}

/** `value` is the product of `factors`, rounded. Those that are 1 by default are left out when they are. */
export function explainedProduct(value: number, description: string, factors: Explanation[]): Explanation {
  const details = factors.filter((factor) => factor.value !== 1 || factor.description !== 'boost');
  return { value, description, operation: 'product', details };
}
