import { END } from '../../base/bit-set.js';
import { LENGTHS } from '../../codec/lengths.js';
import type { PostingsCursor } from '../../codec/postings-cursor.js';
import type { Explanation } from '../result.js';
import { explained } from './scorer.js';

/**
 * One term's postings in one field of a segment, with what each is worth before it saturates. That worth, its impact, is
 * `factor × frequency × lengthWeights[lengthCodes[doc]]`.
 */
export class TermList {
  /** For its scorer to note what `maxImpact` gave. */
  lastBound = 0;
  /** The block whose best impact was asked for last: windows are mostly smaller than blocks, or share their edges. */
  private boundedBlock = -1;
  private bound = 0;

  constructor(
    readonly name: string,
    readonly postings: PostingsCursor,
    readonly lengthCodes: Uint8Array,
    readonly lengthWeights: Float64Array,
    readonly factor: number,
  ) {}

  /** Of the document that the postings are on. */
  impact(): number {
    return this.impactOf(this.postings.doc, this.postings.frequency());
  }

  impactOf(doc: number, frequency: number): number {
    return this.factor * (frequency * this.lengthWeights[this.lengthCodes[doc]]);
  }

  /** The best impact among the postings in [from, to) that have not been passed, or more. */
  maxImpact(from: number, to: number): number {
    const { doc, skips, block: current } = this.postings;
    if (doc >= to) return 0;
    if (!skips) return this.maxBlockImpact(0);
    let best = 0;
    for (let block = skips.blockOf(from, Math.max(current, 0)); block < skips.blocks; block++) {
      best = Math.max(best, this.maxBlockImpact(block));
      if (skips.lastDoc(block) + 1 >= to) break;
    }
    return best;
  }

  maxBlockImpact(block: number): number {
    if (block === this.boundedBlock) return this.bound;
    const { postings } = this;
    this.boundedBlock = block;
    this.bound = 0;
    if (postings.skips) {
      this.bound = this.factor * postings.skips.maxImpact(block, this.lengthWeights);
    } else if (postings.advance(0) !== END) {
      const frequencies = postings.frequencies();
      for (let i = 0; i < postings.count; i++) {
        this.bound = Math.max(this.bound, this.impactOf(postings.docs[i], frequencies[i]));
      }
    }
    return this.bound;
  }

  explanation(frequency: number): Explanation {
    const { doc } = this.postings;
    const inputs = `frequency ${frequency}, field length ${LENGTHS[this.lengthCodes[doc]]}`;
    return explained(this.impactOf(doc, frequency), `${this.name}: ${inputs}, weight ${+this.factor.toPrecision(3)}`);
  }
}
