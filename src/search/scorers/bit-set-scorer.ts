import type { BitSet } from '../../base/bit-set.js';
import type { Explanation } from '../result.js';
import { explained, Scorer } from './scorer.js';

/** Documents that have all been found already. Each scores `best`, or what `scores` has for it, which is no more. */
export class BitSetScorer extends Scorer {
  constructor(
    private readonly name: string,
    private readonly docs: BitSet,
    liveCount: number,
    private readonly best: number,
    private readonly scores?: Float32Array,
  ) {
    super(liveCount, liveCount);
  }

  advance(target: number): number {
    this.doc = this.docs.next(target);
    return this.doc;
  }

  score(): number {
    return this.scores ? this.scores[this.doc] : this.best;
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
