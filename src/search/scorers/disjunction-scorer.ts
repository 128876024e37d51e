import { sumOf } from '../../base/arrays.js';
import { type BitSet, END } from '../../base/bit-set.js';
import type { Explanation } from '../result.js';
import { explained, explainedProduct, explainedSum, NO_FLOOR, Scorer } from './scorer.js';

/** What matches at least `minimum` of the scorers that there are, or `undefined` if nothing can. */
export function anyOf(scorers: readonly (Scorer | undefined)[], minimum = 1, tieBreaker = 1): Scorer | undefined {
  const clauses = scorers.filter((scorer) => scorer !== undefined);
  if (clauses.length < minimum) return undefined;
  return clauses.length === 1 ? clauses[0] : new DisjunctionScorer(clauses, minimum, tieBreaker);
}

/** Scores its best matching clause, plus `tieBreaker` times the others: with 1, their sum. It goes a document at a time. */
class DisjunctionScorer extends Scorer {
  constructor(
    private readonly clauses: readonly Scorer[],
    private readonly minimum: number,
    private readonly tieBreaker: number,
  ) {
    super(
      sumOf(clauses, (clause) => clause.cost),
      minimum > 1 ? 0 : clauses.reduce((least, clause) => Math.max(least, clause.least), 0),
    );
  }

  advance(target: number): number {
    const { clauses } = this;
    for (let from = target; ; from = this.doc + 1) {
      let doc = END;
      let matching = 0;
      for (let i = 0; i < clauses.length; i++) {
        const at = clauses[i].seek(from);
        if (at < doc) matching = 0;
        if (at > doc) continue;
        doc = at;
        matching++;
      }
      this.doc = doc;
      if (matching >= this.minimum || doc === END) return doc;
    }
  }

  score(): number {
    const { clauses } = this;
    let sum = 0;
    let best = 0;
    for (let i = 0; i < clauses.length; i++) {
      if (clauses[i].doc !== this.doc) continue;
      const score = clauses[i].score(NO_FLOOR);
      sum += score;
      best = Math.max(best, score);
    }
    return this.combine(best, sum);
  }

  maxScore(from: number, to: number): number {
    let sum = 0;
    let best = 0;
    for (const clause of this.clauses) {
      const bound = clause.maxScore(from, to);
      sum += bound;
      best = Math.max(best, bound);
    }
    return this.combine(best, sum);
  }

  explanation(): Explanation {
    const details = this.clauses.filter(({ doc }) => doc === this.doc).map((clause) => clause.explanation());
    const { tieBreaker } = this;
    if (tieBreaker === 1) return explainedSum('the clauses that match', details);
    const [best, ...others] = details.sort((a, b) => b.value - a.value);
    const discounted = others.map((other) =>
      explainedProduct(tieBreaker * other.value, 'a lesser match', [explained(tieBreaker, 'tie breaker'), other]),
    );
    return explainedSum('the best match', [best, ...discounted]);
  }

  override summands(): readonly Scorer[] {
    return this.minimum > 1 || this.tieBreaker < 1 ? [this] : this.clauses.flatMap((clause) => clause.summands());
  }

  override addTo(docs: BitSet): void {
    if (this.minimum > 1) super.addTo(docs);
    else for (const clause of this.clauses) clause.addTo(docs);
  }

  private combine(best: number, sum: number): number {
    return this.tieBreaker === 1 ? sum : Math.fround(best + this.tieBreaker * (sum - best));
  }
}
