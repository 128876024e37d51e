import { END, lowestBit } from '../../base/bit-set.js';

export const MAX_WINDOW = 4096;

/** Sums of scores for the documents in [from, to). */
export class ScoreWindow {
  from = 0;
  to = 0;
  readonly scores = new Float64Array(MAX_WINDOW);
  /** A bit for each document that has been added, since a match may score 0. */
  private readonly added = new Int32Array(MAX_WINDOW >>> 5);

  reset(from: number, to: number): void {
    this.added.fill(0, 0, (this.to - this.from + 31) >>> 5);
    this.from = from;
    this.to = to;
  }

  add(doc: number, score: number): void {
    const at = doc - this.from;
    const word = this.added[at >>> 5];
    this.scores[at] = word & (1 << at) ? this.scores[at] + score : score;
    this.added[at >>> 5] = word | (1 << at);
  }

  /** The first added document at or after `doc`, which is not before `from`; or `END`. */
  next(doc: number): number {
    if (doc >= this.to) return END;
    const { added, from } = this;
    const last = (this.to - from - 1) >>> 5;
    let at = (doc - from) >>> 5;
    let word = added[at] & (-1 << (doc - from));
    while (word === 0) {
      if (at === last) return END;
      word = added[++at];
    }
    return from + (at << 5) + lowestBit(word);
  }
}
