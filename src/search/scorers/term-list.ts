import { END } from '../../base/bit-set.js';
import { LENGTHS } from '../../codec/lengths.js';
import type { PostingsCursor } from '../../codec/postings-cursor.js';
import type { SkipTable } from '../../codec/skip-table.js';
import type { Explanation } from '../result.js';
import { explained } from './scorer.js';

/** The best of more blocks than this is all but the best that a term can score, and is not worth reading them for. */
const MAX_BOUNDED_BLOCKS = 40;
const UNBOUNDED = 2 ** 100;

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
    if (!skips) return this.maxShortListImpact(from, to);
    const first = skips.blockOf(from, Math.max(current, 0));
    if (first + MAX_BOUNDED_BLOCKS < skips.blocks && skips.lastDoc(first + MAX_BOUNDED_BLOCKS) < to) return UNBOUNDED;
    let best = 0;
    for (let block = first; block < skips.blocks; block++) {
      best = Math.max(best, this.maxBlockImpact(block));
      if (skips.lastDoc(block) + 1 >= to) break;
    }
    return best;
  }

  /** The list must have a skip table. */
  maxBlockImpact(block: number): number {
    if (block !== this.boundedBlock) {
      this.boundedBlock = block;
      this.bound = this.factor * (this.postings.skips as SkipTable).maxImpact(block, this.lengthWeights);
    }
    return this.bound;
  }

  /** Exact, since the few postings of a word in titles score high, and would keep its many others from being skipped. */
  private maxShortListImpact(from: number, to: number): number {
    const { postings } = this;
    if (postings.advance(0) === END) return 0;
    const { docs, count } = postings;
    const frequencies = postings.frequencies();
    let best = 0;
    for (let i = postings.index; i < count && docs[i] < to; i++) {
      if (docs[i] >= from) best = Math.max(best, this.impactOf(docs[i], frequencies[i]));
    }
    return best;
  }

  explanation(doc: number, frequency: number): Explanation {
    const inputs = `frequency ${frequency}, field length ${LENGTHS[this.lengthCodes[doc]]}`;
    return explained(this.impactOf(doc, frequency), `${this.name}: ${inputs}, weight ${+this.factor.toPrecision(3)}`);
  }
}
