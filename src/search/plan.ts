import { sumOf } from '../base/arrays.js';
import type { BitSet } from '../base/bit-set.js';
import { remembered } from '../base/lazy.js';
import type { Reinterpretation } from '../query/parse-options.js';
import { SearchContext } from './context.js';
import type { Corpus } from './corpus.js';
import { type Filters, prepareFilters } from './filters.js';
import { Pins } from './pins.js';
import { readQuery, readTyped } from './read-query.js';
import type { SearchOptions } from './request.js';
import { conditionsWeight } from './weights/filter.js';
import { byFieldValue } from './weights/functions.js';
import { prepare } from './weights/prepare.js';
import { CONDITION, WHOLE_SEARCH } from './weights/scope.js';
import { docsOf, type Weight } from './weights/weight.js';

/** A query with its filters, looked up and ready to run. */
export class Plan {
  readonly weight: Weight;
  private readonly matchesIgnoring = new Map<string | undefined, Promise<(BitSet | undefined)[]>>();

  private constructor(
    readonly context: SearchContext,
    private readonly unfiltered: Weight,
    private readonly filters: Filters | undefined,
    readonly pins: Pins | undefined,
    readonly reinterpreted: Reinterpretation[] = [],
  ) {
    this.weight = filters?.appliedTo(unfiltered) ?? unfiltered;
  }

  static async make(corpus: Corpus, given: unknown, options: SearchOptions): Promise<Plan> {
    const context = new SearchContext(corpus, options.synonyms);
    const { query, reinterpreted } = await readQuery(corpus, given, options, (text, own) =>
      readTyped(context, text, own),
    );
    const isBrowsing = (options.filter ?? options.sort ?? options.facets) && typeof given === 'string' && !given.trim();
    const filtering = options.filter === undefined ? undefined : prepareFilters(context, options);
    const within = filtering?.then((filters) => [filters.appliedTo(conditionsWeight([]))]) ?? [];
    const [weight, filters, pins] = await Promise.all([
      prepare(
        context,
        isBrowsing ? { type: 'matchAll' } : query,
        corpus.isDeleting ? CONDITION : { ...WHOLE_SEARCH, within },
      ),
      filtering,
      options.pinned && Pins.find(corpus, options.pinned),
      within,
    ]);
    const { boostBy: field } = options;
    const boosted = field ? byFieldValue(corpus, weight, { type: 'fieldValue', query, field }) : weight;
    return new Plan(context, pins?.addedTo(boosted) ?? boosted, filters, pins, reinterpreted);
  }

  /** All matches by leaf, deleted ones included; with `ignoring`, as if no filter were about that field. */
  async matches(ignoring?: string): Promise<(BitSet | undefined)[]> {
    const fewer = ignoring === undefined ? undefined : this.filters?.without(ignoring);
    return remembered(this.matchesIgnoring, fewer && ignoring, () => {
      const weight = fewer?.appliedTo(this.unfiltered) ?? this.weight;
      return this.context.corpus.inEachLeaf((leaf) => docsOf(weight, leaf));
    });
  }

  async count(): Promise<number> {
    const counts = await this.context.corpus.inEachLeaf(async (leaf) => {
      const scorer = await this.weight.scorer(leaf, 0);
      if (!scorer || scorer.least === scorer.cost) return scorer?.cost ?? 0;
      // Facets share the sets, if they have asked for them.
      const shared = await this.matchesIgnoring.get(undefined);
      return (shared?.[leaf.at] ?? scorer.toBitSet(leaf.reader.documents)).count(leaf.segment.deleted);
    });
    return sumOf(counts, (count) => count);
  }
}
