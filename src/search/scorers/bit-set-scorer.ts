import type { BitSet } from '../../base/bit-set.js';
import type { Explanation } from '../result.js';
import { explained, Scorer } from './scorer.js';

/** Documents that have all been found already. Each scores `factor`, times its value in `sums` if that is given. */
export class BitSetScorer extends Scorer {
  private readonly best: number;

  constructor(
    private readonly name: string,
    private readonly docs: BitSet,
    liveCount: number,
    private readonly factor: number,
    private readonly sums?: { of(doc: number): number; readonly best: number },
  ) {
    super(liveCount, liveCount);
    this.best = Math.fround(factor * (sums?.best ?? 1));
  }

  advance(target: number): number {
    this.doc = this.docs.next(target);
    return this.doc;
  }

  score(): number {
    return this.sums ? Math.fround(this.factor * this.sums.of(this.doc)) : this.best;
  }

  maxScore(_from: number, to: number): number {
    return this.doc < to ? this.best : 0;
  }

  explanation(): Explanation {
    return explained(this.score(), this.name);
  }

  override addTo(docs: BitSet): void {
    docs.addAll(this.docs);
  }

  override toBitSet(): BitSet {
    return this.docs;
  }
}
