import { remembered } from '../../base/lazy.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import type { Leaf } from '../corpus.js';
import { GradedScorer } from '../scorers/graded-scorer.js';
import { anyWeight, docsOf, NOTHING, setWeight, type Weight } from '../weights/weight.js';
import { type WordsHad, wantedSlots, wordsHad } from './all-words.js';
import { asOne } from './as-typed.js';
import { docsWithChains } from './chains.js';
import { namingFields, type SearchedField } from './fields.js';
import { LONGER, NO_MATCH } from './flaws.js';
import { RuleGains, VALUE_STEPS, type WordRule } from './gains.js';
import { withNearness } from './nearness.js';
import type { Lattice } from './reading.js';
import { findShortValues, ValueMatches } from './short-value.js';
import { mostTextScore, textWeight } from './text-score.js';
import { type Detail, foundOf, withDetails } from './written.js';

/** What stays the same, however a query's words are read. */
export interface FreeText {
  readonly context: SearchContext;
  readonly fields: readonly SearchedField[];
  readonly prose: ReadonlySet<Field>;
  /** Whether a document needs all of the words. */
  readonly isRequired: boolean;
  /** Whether it is only some of the words that a person typed, which no value can be expected to equal. */
  readonly isPart: boolean;
  /** The documents in which a keyword is the whole text. */
  readonly asKeyword: Weight;
  readonly details: readonly Detail[];
}

/** Having all of the words counts in full in a query of up to this many; and having its stop words, up to the second. */
const SHORT_QUERY = 4;
const SHORT_WITH_STOPS = 3;

/** A frequency that no real one outscores by much. */
const HIGH_FREQUENCY = 1000;

/** The default ranking of one set of readings. Each rule that a document meets adds steps that no text score can make up. */
export class RankedText {
  private readonly text: Weight;
  private readonly wanted: number[];
  private readonly had = new Map<Leaf, Promise<WordsHad>>();
  private readonly values = new Map<Leaf, Promise<ValueMatches>>();

  constructor(
    private readonly search: FreeText,
    readonly lattice: Lattice,
  ) {
    this.text = withNearness(
      search.context.corpus,
      textWeight(lattice, foundOf(search.details)),
      lattice,
      search.fields,
    );
    this.wanted = wantedSlots(lattice, search.isRequired);
  }

  /** The documents with all of the words, or with all but the stop words. */
  having(words: 'all' | 'keys'): Weight {
    return setWeight('the words', async (leaf) => (await this.wordsHad(leaf))[words]);
  }

  /** The documents with a short value that equals the query, or starts with it. */
  withValue(): Weight {
    return setWeight('a short value', async (leaf) => (await this.valuesOf(leaf)).docs);
  }

  /** Those of them in which it equals the query. */
  withEqualValue(): Weight {
    return setWeight('an equal value', async (leaf) => {
      const { docs, grades } = await this.valuesOf(leaf);
      return docs.filter((doc) => NO_MATCH - grades[doc] < LONGER);
    });
  }

  /** The documents with a short value that starts with the query, or with the words in a row as they were typed. */
  together(): Weight {
    const { chains } = asOne(this.lattice);
    const inRow = setWeight('the words in a row', async (leaf) => {
      const { all } = await this.wordsHad(leaf);
      return all && docsWithChains(leaf, chains, all);
    });
    return anyWeight([this.withValue(), inRow]);
  }

  /** Starts fetching what scoring will read, so that it comes in the same round as whatever is asked next. */
  fetchAhead(): void {
    this.search.context.corpus.fetchAhead((leaf) => [
      this.valuesOf(leaf),
      this.wordRules(leaf),
      this.text.scorer(leaf, 1),
    ]);
  }

  /** `needed` says which words a match must have, if any. */
  weight(needed?: 'all' | 'keys'): Weight {
    const { text } = this;
    if (text === NOTHING) return NOTHING;
    const matches = needed ? this.having(needed) : text;
    return {
      markers: text.markers,
      scorer: async (leaf, boost) => {
        if (boost === 0) return matches.scorer(leaf, 0);
        const [had, values, rules, scorer] = await Promise.all([
          this.wordsHad(leaf),
          this.valuesOf(leaf),
          this.wordRules(leaf),
          text.scorer(leaf, boost),
        ]);
        if (!scorer || (needed && !had[needed])) return undefined;
        if (!needed && values.best === 0 && rules.length === 0) return scorer;
        const gains = new RuleGains(leaf, values, rules, this.step(boost), needed && had[needed]);
        return new GradedScorer(gains, scorer, needed ? undefined : await text.scorer(leaf, boost));
      },
    };
  }

  private wordsHad(leaf: Leaf): Promise<WordsHad> {
    return remembered(this.had, leaf, () => wordsHad(leaf, this.lattice, this.wanted));
  }

  private valuesOf(leaf: Leaf): Promise<ValueMatches> {
    return remembered(this.values, leaf, async () => {
      const { context, fields, prose, isPart, asKeyword } = this.search;
      const matches = new ValueMatches(leaf.reader.documents);
      if (isPart) return matches;
      const candidates = this.wordsHad(leaf).then(({ all }) => all);
      const inField = (field: Field) =>
        findShortValues(context, leaf, this.lattice, { field, isProse: prose.has(field) }, candidates, matches);
      const [keywords] = await Promise.all([docsOf(asKeyword, leaf), candidates, ...namingFields(fields).map(inField)]);
      keywords?.forEach((doc) => void matches.add(doc, 0));
      return matches;
    });
  }

  /** Those that some documents meet. One that every match meets would order nothing, and is left out. */
  private async wordRules(leaf: Leaf): Promise<WordRule[]> {
    const { isRequired, isPart, prose, details } = this.search;
    const [{ keys, whole, all, asTyped }, written, inNames] = await Promise.all([
      this.wordsHad(leaf),
      docsOf(withDetails(details), leaf),
      docsOf(
        withDetails(details, (field) => !isPart && !prose.has(field)),
        leaf,
      ),
    ]);
    if (!keys) return [];
    const faded = (short: number) => 1 / Math.max(1, this.lattice.slots.length - short + 1) ** 2;
    const share = faded(SHORT_QUERY);
    const tellsApart = this.wanted.length > 1 && (!isRequired || whole !== keys);
    const rules: Partial<WordRule>[] = [
      { name: 'has all of the words', docs: tellsApart ? whole : undefined, steps: share },
      { name: 'has the stop words too', docs: all === keys ? undefined : all, steps: faded(SHORT_WITH_STOPS) },
      { name: 'has the words as they were typed', docs: asTyped, steps: 1 },
      {
        name: 'has the accents, signs and whole numbers as they were typed',
        docs: written?.clone().retainAll(keys),
        steps: share,
        addsToValue: true,
      },
      {
        name: 'has those in a name',
        docs: inNames?.clone().retainAll(keys),
        steps: share * VALUE_STEPS,
        addsToValue: true,
      },
    ];
    return rules.filter((rule): rule is WordRule => rule.docs !== undefined);
  }

  private step(boost: number): number {
    const { context, details } = this.search;
    return boost * mostTextScore(this.lattice, foundOf(details)) * context.corpus.similarity.saturate(HIGH_FREQUENCY);
  }
}
