import { type BitSet, END } from '../../base/bit-set.js';
import type { Explanation } from '../result.js';
import { explainedSum, NO_FLOOR, Scorer } from './scorer.js';
import { leaderOf } from './union-scorer.js';

/** What some documents of a segment gain on top of their scores. */
export interface Gains {
  readonly docs: BitSet;
  /** How many of them are live. */
  readonly count: number;
  readonly most: number;
  /** The first of `docs`, from `target` on, that gains more than `floor`; or `END`. */
  next(target: number, floor: number): number;
  /** For one of `docs`. It is rounded to 32 bits. */
  of(doc: number): number;
  explain(doc: number): Explanation[];
}

/**
 * A text score, with gains that are larger than it can be. The documents that gain, all of which `text` must match, are
 * known beforehand; so once enough of them are found, no other is looked at.
 *
 * `rest` is a second scorer of the same text, for the documents that gain nothing, among which it skips as it would
 * alone. Without it, they do not match.
 */
export class GradedScorer extends Scorer {
  private readonly mostText: number;
  /** The first document that gains enough, from the last target on. */
  private nextGraded = -1;

  constructor(
    private readonly gains: Gains,
    private readonly text: Scorer,
    private rest: Scorer | undefined,
  ) {
    super(rest?.cost ?? gains.count, Math.max(rest?.least ?? 0, gains.count));
    this.mostText = text.maxScore(0, END);
  }

  override leader(): Scorer {
    this.rest &&= leaderOf(this.rest, this.gains.docs.size);
    return this;
  }

  advance(target: number): number {
    const { gains, rest, threshold, mostText } = this;
    const graded = gains.next(Math.max(target, this.nextGraded), threshold - mostText);
    this.nextGraded = graded;
    if (rest) rest.threshold = threshold;
    this.doc = rest && mostText > threshold ? Math.min(graded, rest.seek(target)) : graded;
    return this.doc;
  }

  score(floor: number): number {
    const { gains, doc, text } = this;
    if (!gains.docs.has(doc)) return (this.rest as Scorer).score(floor);
    const gain = gains.of(doc);
    if (gain + this.mostText <= floor) return 0;
    text.seek(doc);
    return gain + text.score(Math.max(floor - gain, NO_FLOOR));
  }

  maxScore(from: number, to: number): number {
    if (this.doc >= to) return 0;
    if (this.gains.docs.next(Math.max(from, this.doc)) < to) return this.gains.most + this.mostText;
    return this.rest?.maxScore(from, to) ?? 0;
  }

  explanation(): Explanation {
    const { gains, doc, text } = this;
    text.seek(doc);
    const gained = gains.docs.has(doc) ? gains.explain(doc) : [];
    return explainedSum('the rules that it meets, and its text score', [...gained, text.explanation()]);
  }

  override addTo(docs: BitSet): void {
    if (this.rest) this.rest.addTo(docs);
    else docs.addAll(this.gains.docs);
  }
}
