import type { BitSet } from '../base/bit-set.js';
import { lazy, remembered } from '../base/lazy.js';
import { checkOptions } from '../base/options.js';
import type { Reinterpretation } from '../query/parse-options.js';
import { SearchContext } from './context.js';
import type { Corpus } from './corpus.js';
import type { FieldCondition } from './filters.js';
import { readQuery } from './read-query.js';
import type { SearchOptions } from './request.js';
import { filtered } from './weights/filter.js';
import { prepare } from './weights/prepare.js';
import { docsOf, type Weight } from './weights/weight.js';

const filters = lazy(() => import('./filters.js'));

/** A query with its filters, looked up and ready to run. */
export class Plan {
  readonly weight: Weight;
  private readonly matchesIgnoring = new Map<string | undefined, Promise<(BitSet | undefined)[]>>();

  private constructor(
    readonly context: SearchContext,
    private readonly unfiltered: Weight,
    private readonly conditions: readonly FieldCondition[],
    readonly reinterpreted: Reinterpretation[] = [],
  ) {
    this.weight = filtered(unfiltered, conditions);
  }

  static async make(corpus: Corpus, given: unknown, options: SearchOptions): Promise<Plan> {
    if (options.synonyms && !Array.isArray(options.synonyms)) checkOptions('synonyms', options.synonyms);
    const context = new SearchContext(corpus, options.synonyms);
    const { query, reinterpreted } = await readQuery(corpus, given, options);
    const isBrowsing = (options.filter ?? options.sort ?? options.facets) && typeof given === 'string' && !given.trim();
    const [weight, conditions] = await Promise.all([
      prepare(context, isBrowsing ? { type: 'matchAll' } : query),
      options.filter === undefined ? [] : filters().then(({ prepareFilters }) => prepareFilters(context, options)),
    ]);
    return new Plan(context, weight, conditions, reinterpreted);
  }

  /** All matches by leaf, deleted ones included; with `ignoring`, as if no filter were about that field. */
  matches(ignoring?: string): Promise<(BitSet | undefined)[]> {
    const kept = this.conditions.filter(({ field }) => ignoring === undefined || field !== ignoring);
    const isWhole = kept.length === this.conditions.length;
    return remembered(this.matchesIgnoring, isWhole ? undefined : ignoring, () => {
      const weight = isWhole ? this.weight : filtered(this.unfiltered, kept);
      return this.context.corpus.inEachLeaf((leaf) => docsOf(weight, leaf));
    });
  }

  async count(): Promise<number> {
    const { leaves } = this.context.corpus;
    return (await this.matches()).reduce((sum, docs, at) => sum + (docs?.count(leaves[at].segment.deleted) ?? 0), 0);
  }
}
