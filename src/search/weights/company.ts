import { END } from '../../base/bit-set.js';
import type { Corpus } from '../corpus.js';
import { allWeight, docsOf, setWeight, type Weight } from './weight.js';

/** The live documents that meet some conditions, for asking whether any of them matches something more. */
export class Company {
  /** Empty if there are no conditions. */
  private readonly members: Weight[];

  constructor(
    private readonly corpus: Corpus,
    conditions: readonly Weight[],
  ) {
    this.members = conditions.length > 0 ? [setWeight('company', (leaf) => docsOf(allWeight(conditions), leaf))] : [];
  }

  async isEmpty(): Promise<boolean> {
    return this.members.length > 0 && (await this.countLive(this.members[0], 1)) === 0;
  }

  async has(weight: Weight): Promise<boolean> {
    return (await this.count(weight, 1)) > 0;
  }

  /** How many of them `weight` matches, up to `most`. */
  count(weight: Weight, most: number): Promise<number> {
    return this.countLive(this.with(weight), most);
  }

  /** Those of them that `weight` matches, and perhaps deleted documents. */
  with(weight: Weight): Weight {
    return allWeight([...this.members, weight]);
  }

  private async countLive(weight: Weight, most: number): Promise<number> {
    const scorers = await this.corpus.inEachLeaf((leaf) => weight.scorer(leaf, 0));
    let count = 0;
    for (const { at, segment } of this.corpus.leaves) {
      const scorer = scorers[at];
      while (scorer && count < most && scorer.advance(scorer.doc + 1) !== END) if (segment.isLive(scorer.doc)) count++;
    }
    return count;
  }
}
