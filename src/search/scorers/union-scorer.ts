import { sumOf } from '../../base/arrays.js';
import { END } from '../../base/bit-set.js';
import type { Explanation } from '../result.js';
import { MAX_WINDOW, ScoreWindow } from './score-window.js';
import { explained, Scorer } from './scorer.js';

/** Windows start small, so that a threshold is known before much has been scored in full. */
const FIRST_WINDOW = 128;

/** Left by a scorer that has ended, for the next: a new one costs as much as a small search. */
let spareWindow: ScoreWindow | undefined;

/** The form of `scorer` to use where all of its best matches are wanted in turn. It skips by `threshold`. */
export function leaderOf(scorer: Scorer, documents: number): Scorer {
  return scorer.leader() ?? new UnionScorer(scorer, documents);
}

class Clause {
  /** It has no match before this. */
  next = 0;
  /** The most that it scores in the window; and with that, the most that all the clauses before it add. */
  bound = 0;
  boundSoFar = 0;

  constructor(readonly scorer: Scorer) {}
}

/**
 * Block-max MAXSCORE over a sum of clauses, a window of documents at a time. In each window, the clauses that together
 * cannot pass the threshold are set aside. The others are scored in bulk, and only the documents that they leave a
 * chance are looked up in the first kind.
 */
class UnionScorer extends Scorer {
  private readonly clauses: Clause[];
  /** How many clauses, at the front, are set aside. */
  private aside = 0;
  private readonly window = spareWindow ?? new ScoreWindow();
  private windowSize = FIRST_WINDOW;
  private windowBound = 0;
  private current = 0;

  constructor(
    sum: Scorer,
    private readonly documents: number,
  ) {
    super(sum.cost, sum.least);
    this.clauses = sum.summands().map((scorer) => new Clause(scorer));
    this.window.reset(0, 0);
    spareWindow = undefined;
  }

  advance(target: number): number {
    const { window, clauses, threshold } = this;
    for (let from = target; from < window.to || this.refill(from); from = window.to) {
      const { aside } = this;
      for (let doc = window.next(Math.max(from, window.from)); doc !== END; doc = window.next(doc + 1)) {
        let score = window.scores[doc - window.from];
        let left = aside;
        for (; left > 0 && score + clauses[left - 1].boundSoFar > threshold; left--) {
          const { scorer, bound, boundSoFar } = clauses[left - 1];
          if (scorer.seek(doc) === doc) score += scorer.score(threshold - score - (boundSoFar - bound));
        }
        if (left > 0 || score <= threshold) continue;
        this.current = score;
        this.doc = doc;
        return doc;
      }
    }
    spareWindow = window;
    this.doc = END;
    return END;
  }

  score(): number {
    return this.current;
  }

  maxScore(from: number, to: number): number {
    if (this.doc === END) return 0;
    const ahead = sumOf(this.clauses, ({ scorer }) => scorer.maxScore(from, to));
    return from < this.window.to ? Math.max(this.windowBound, ahead) : ahead;
  }

  explanation(): Explanation {
    return explained(this.current, 'sum');
  }

  /** Scores the next window from `target` on. False if there is none. */
  private refill(target: number): boolean {
    const { clauses, window, threshold } = this;
    let from = END;
    for (const clause of clauses) from = Math.min(from, Math.max(clause.next, clause.scorer.doc, target));
    if (from >= this.documents) return false;
    window.reset(from, Math.min(from + this.windowSize, this.documents));
    this.windowSize = Math.min(2 * this.windowSize, MAX_WINDOW);
    // With nothing to beat yet, no bound is needed.
    if (threshold < 0) this.windowBound = Infinity;
    else this.partition();
    for (let i = this.aside; i < clauses.length; i++) {
      const clause = clauses[i];
      if (clause.next >= window.to) continue;
      clause.next = clause.scorer.scoreInto(window, threshold - (this.windowBound - clause.bound));
    }
    return true;
  }

  /** Sets aside first the clauses that add the least for their cost. */
  private partition(): void {
    const { clauses, window, threshold } = this;
    for (let i = 0; i < clauses.length; i++) {
      const clause = clauses[i];
      clause.bound = clause.next < window.to ? clause.scorer.maxScore(window.from, window.to) : 0;
      let at = i;
      for (; at > 0 && clauses[at - 1].bound * clause.scorer.cost > clause.bound * clauses[at - 1].scorer.cost; at--) {
        clauses[at] = clauses[at - 1];
      }
      clauses[at] = clause;
    }
    this.aside = 0;
    this.windowBound = 0;
    let asideBound = 0;
    for (let i = 0; i < clauses.length; i++) {
      const clause = clauses[i];
      this.windowBound += clause.bound;
      if (asideBound + clause.bound > threshold) continue;
      asideBound += clause.bound;
      clause.boundSoFar = asideBound;
      clauses[i] = clauses[this.aside];
      clauses[this.aside++] = clause;
    }
  }
}
