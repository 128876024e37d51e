import { type BitSet, END } from '../../base/bit-set.js';
import type { Explanation } from '../result.js';
import type { Similarity } from '../similarity.js';
import { ScoreWindow } from './score-window.js';
import { explained, explainedProduct, Scorer } from './scorer.js';
import type { TermList } from './term-list.js';

/** Turns an impact into a score. */
export class Scale {
  private readonly weight: number;

  constructor(
    private readonly name: string,
    private readonly boost: number,
    private readonly idf: number,
    private readonly similarity: Similarity,
  ) {
    this.weight = boost * idf;
  }

  score(impact: number): number {
    return Math.fround(this.weight * this.similarity.saturate(impact));
  }

  explanation(impact: number, details: Explanation[]): Explanation {
    return explainedProduct(this.score(impact), this.name, [
      explained(this.boost, 'boost'),
      explained(this.idf, 'rarity (idf)'),
      explained(this.similarity.saturate(impact), 'frequency for the length, saturated', details),
    ]);
  }
}

/** Where the impacts of several lists meet. Scoring never waits, so all scorers can share it. */
const impacts = new ScoreWindow();

/** One term, by BM25; or the forms of one word in several fields, whose impacts are added before they saturate (BM25F). */
export class TermScorer extends Scorer {
  constructor(
    readonly lists: readonly TermList[],
    private readonly scale: Scale,
    deletedDocuments: number,
  ) {
    let sum = 0;
    let most = 0;
    for (const { postings } of lists) {
      sum += postings.entry.documents;
      most = Math.max(most, postings.entry.documents);
    }
    super(sum, Math.max(0, most - deletedDocuments));
  }

  advance(target: number): number {
    const { lists } = this;
    let doc = END;
    for (let i = 0; i < lists.length; i++) doc = Math.min(doc, lists[i].postings.advance(target));
    this.doc = doc;
    return doc;
  }

  score(): number {
    return this.scale.score(this.impact());
  }

  maxScore(from: number, to: number): number {
    const impact = this.maxImpact(from, to);
    return impact > 0 ? this.scale.score(impact) : 0;
  }

  explanation(): Explanation {
    const matching = this.lists.filter(({ postings }) => postings.doc === this.doc);
    return this.scale.explanation(
      this.impact(),
      matching.map((list) => list.explanation(this.doc, list.postings.frequency())),
    );
  }

  override scoreInto(window: ScoreWindow, floor: number): number {
    const { lists, scale } = this;
    if (lists.length === 1) return this.addPostings(lists[0], window, 0, floor);
    const { from, to } = window;
    // A window spans too few blocks to be unbounded.
    const bound = this.maxImpact(from, to) * ROUNDING_MARGIN;
    const present = lists.filter(({ lastBound, factor }) => lastBound > 0 || factor === 0);
    if (present.length === 1) return Math.min(to, this.addPostings(present[0], window, 0, floor));
    impacts.reset(from, to);
    let next = END;
    for (let i = 0; i < lists.length; i++) {
      next = Math.min(next, this.addPostings(lists[i], impacts, Math.max(bound - lists[i].lastBound, 0), floor));
    }
    for (let doc = impacts.next(from); doc !== END; doc = impacts.next(doc + 1)) {
      const score = scale.score(impacts.scores[doc - from]);
      if (score > floor) window.add(doc, score);
    }
    return next;
  }

  override addTo(docs: BitSet): void {
    for (const { postings } of this.lists) postings.addTo(docs);
  }

  /**
   * Adds a list's impacts to the window; or if it is the only list, its scores. It passes over the blocks and postings
   * that stay under `floor` even if the other lists add `others`.
   */
  private addPostings(list: TermList, window: ScoreWindow, others: number, floor: number): number {
    const { scale } = this;
    const { postings, factor, lengthCodes, lengthWeights } = list;
    const { docs, skips } = postings;
    const { to } = window;
    const isAlone = window !== impacts;
    // The greatest impact that has been found too weak. Most are no greater, and need not be scored to tell.
    let weak = -1;
    for (let doc = Math.max(window.from, postings.doc); ; ) {
      if (skips && floor > 0) {
        let block = skips.blockOf(doc, Math.max(postings.block, 0));
        for (; doc < to && block < skips.blocks; doc = skips.lastDoc(block++) + 1) {
          if (scale.score(list.maxBlockImpact(block) + others) > floor) break;
        }
        if (doc >= to) return Math.max(to, postings.doc);
      }
      doc = postings.advance(doc);
      if (doc >= to) return doc;
      const frequencies = postings.frequencies();
      const { count } = postings;
      let i = postings.index;
      for (; i < count && docs[i] < to; i++) {
        const impact = factor * (frequencies[i] * lengthWeights[lengthCodes[docs[i]]]);
        if (impact <= weak) continue;
        const score = scale.score(impact + others);
        if (score > floor) window.add(docs[i], isAlone ? score : impact);
        else weak = impact;
      }
      if (i < count) return postings.moveTo(i);
      doc = postings.moveTo(count - 1) + 1;
    }
  }

  private impact(): number {
    const { lists } = this;
    let impact = 0;
    for (let i = 0; i < lists.length; i++) if (lists[i].postings.doc === this.doc) impact += lists[i].impact();
    return impact;
  }

  private maxImpact(from: number, to: number): number {
    const { lists } = this;
    let impact = 0;
    for (let i = 0; i < lists.length; i++) {
      lists[i].lastBound = lists[i].maxImpact(from, to);
      impact += lists[i].lastBound;
    }
    return impact;
  }
}

/** Covers a bound that is added up in another order than the impacts are. */
const ROUNDING_MARGIN = 1 + 2 ** -40;
