import type { Explanation } from '../result.js';
import { explained, explainedProduct, NO_FLOOR, Scorer } from './scorer.js';
import { leaderOf } from './union-scorer.js';

/** What to multiply scores by. `of` is asked about rising documents, and gives from 0 to `most`. */
export interface Factor {
  readonly name: string;
  readonly most: number;
  of(doc: number, score: number): number;
}

/** Keeps a threshold on the safe side of the rounding of products. */
const ROUNDING_MARGIN = 1 + 2 ** -22;

/** Another scorer's matches, with their scores multiplied. A factor is not worked out where it could not matter. */
export class FactorScorer extends Scorer {
  private factorDoc = -1;
  private factorValue = 0;

  constructor(
    private inner: Scorer,
    private readonly factor: Factor,
    private readonly documents: number,
  ) {
    super(inner.cost, inner.least);
  }

  override leader(): Scorer {
    this.inner = leaderOf(this.inner, this.documents);
    return this;
  }

  advance(target: number): number {
    this.inner.threshold = this.innerFloor(this.threshold);
    this.doc = this.inner.advance(target);
    return this.doc;
  }

  score(floor: number): number {
    const innerFloor = this.innerFloor(floor);
    const score = this.inner.score(innerFloor);
    if (score <= innerFloor) return 0;
    if (this.factorDoc !== this.doc) this.factorValue = this.factor.of(this.doc, score);
    this.factorDoc = this.doc;
    return Math.fround(score * this.factorValue);
  }

  maxScore(from: number, to: number): number {
    return Math.fround(this.inner.maxScore(from, to) * this.factor.most);
  }

  explanation(): Explanation {
    const score = this.score(NO_FLOOR);
    const inner = this.inner.explanation();
    if (this.factorValue === 1) return { ...inner, value: score };
    const { name } = this.factor;
    return explainedProduct(score, `weighted by ${name}`, [inner, explained(this.factorValue, name)]);
  }

  private innerFloor(floor: number): number {
    return floor > 0 ? floor / (this.factor.most * ROUNDING_MARGIN) : NO_FLOOR;
  }
}
