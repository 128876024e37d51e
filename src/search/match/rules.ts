import type { BitSet } from '../../base/bit-set.js';
import { remembered } from '../../base/lazy.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import type { Leaf } from '../corpus.js';
import { type Gains, GradedScorer } from '../scorers/graded-scorer.js';
import { explained } from '../scorers/scorer.js';
import { anyWeight, docsOf, NOTHING, setWeight, type Weight } from '../weights/weight.js';
import { type WordsHad, wantedSlots, wordsHad } from './all-words.js';
import { asOne } from './as-typed.js';
import { docsWithChains } from './chains.js';
import { namingFields, type SearchedField } from './fields.js';
import { withNearness } from './nearness.js';
import type { Lattice } from './reading.js';
import { describeFlaws, findShortValues, NO_MATCH } from './short-value.js';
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

// What a document has, as bits of its grade. Above them is how well a short value matches: `NO_MATCH` less its flaws.
const KEYS = 1;
const STOPS = 2;
const AS_TYPED = 4;
const WRITTEN = 8;
const WRITTEN_IN_NAME = 16;
const VALUE_SHIFT = 5;
/** More steps than the best value has. */
const ABOVE_VALUES = NO_MATCH + 5;

/** A frequency that no real one outscores by much. */
const HIGH_FREQUENCY = 1000;

/** The default ranking of one set of readings. Each rule that a document meets adds steps that no text score can make up. */
export class RankedText {
  private readonly text: Weight;
  private readonly wanted: number[];
  private readonly had = new Map<Leaf, Promise<WordsHad>>();
  private readonly grades = new Map<Leaf, Promise<Uint16Array>>();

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
    return setWeight('a short value', async (leaf) => {
      const grades = await this.gradesOf(leaf);
      return (await this.wordsHad(leaf)).keys?.filter((doc) => grades[doc] >= 1 << VALUE_SHIFT);
    });
  }

  /** The documents with such a value, or with the words in a row as they were typed. */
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
    this.search.context.corpus.fetchAhead((leaf) => [this.gradesOf(leaf), this.text.scorer(leaf, 1)]);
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
        const [had, grades, scorer] = await Promise.all([
          this.wordsHad(leaf),
          this.gradesOf(leaf),
          text.scorer(leaf, boost),
        ]);
        const docs = needed ? had[needed] : had.keys?.filter((doc) => grades[doc] > 0);
        if (!docs || !scorer) return needed ? undefined : scorer;
        const gains = this.gainsOf(leaf, docs, grades, boost);
        return new GradedScorer(gains, scorer, needed ? undefined : await text.scorer(leaf, boost));
      },
    };
  }

  private wordsHad(leaf: Leaf): Promise<WordsHad> {
    return remembered(this.had, leaf, () => wordsHad(leaf, this.lattice, this.wanted));
  }

  private gradesOf(leaf: Leaf): Promise<Uint16Array> {
    return remembered(this.grades, leaf, async () => {
      const { context, fields, prose, isPart, isRequired, asKeyword, details } = this.search;
      const grades = new Uint16Array(leaf.reader.documents);
      const had = this.wordsHad(leaf);
      const found = (doc: number, flaws: number) => {
        grades[doc] = Math.max(grades[doc], (NO_MATCH - flaws) << VALUE_SHIFT);
      };
      const candidates = had.then(({ all }) => all);
      const inField = (field: Field) =>
        findShortValues(context, leaf, this.lattice, { field, isProse: prose.has(field) }, candidates, found);
      const [{ keys, whole, all, asTyped }, keywords, written, inNames] = await Promise.all([
        had,
        docsOf(isPart ? NOTHING : asKeyword, leaf),
        docsOf(withDetails(details), leaf),
        docsOf(
          withDetails(details, (field) => !isPart && !prose.has(field)),
          leaf,
        ),
        candidates,
        ...(isPart ? [] : namingFields(fields).map(inField)),
      ]);
      keywords?.forEach((doc) => void found(doc, 0));
      const set = (docs: BitSet | undefined, bit: number) =>
        docs?.forEach((doc) => {
          grades[doc] |= bit;
        });
      // A rule that every match meets would order nothing.
      if (this.wanted.length > 1 && (!isRequired || whole !== keys)) set(whole, KEYS);
      if (all !== keys) set(all, STOPS);
      set(asTyped, AS_TYPED);
      set(written, WRITTEN);
      set(inNames, WRITTEN_IN_NAME);
      return grades;
    });
  }

  private gainsOf(leaf: Leaf, docs: BitSet, grades: Uint16Array, boost: number): Gains {
    const { similarity } = this.search.context.corpus;
    const step =
      boost * mostTextScore(this.lattice, foundOf(this.search.details)) * similarity.saturate(HIGH_FREQUENCY);
    const { length } = this.lattice.slots;
    const faded = (short: number) => 1 / Math.max(1, length - short + 1) ** 2;
    const rulesOf = (grade: number) => {
      const value = grade >>> VALUE_SHIFT;
      const met: [steps: number, description: string][] = [];
      const written = faded(SHORT_QUERY) * (grade & WRITTEN_IN_NAME ? ABOVE_VALUES : 1);
      if (grade & WRITTEN) met.push([written, 'has the accents, signs and whole numbers as they were typed']);
      // The steps of a value stand in for those below them.
      if (value > 0) return [...met, [4 + value, describeFlaws(NO_MATCH - value)]] as typeof met;
      if (grade & KEYS) met.push([faded(SHORT_QUERY), 'has all of the words']);
      if (grade & STOPS) met.push([faded(SHORT_WITH_STOPS), 'has the stop words too']);
      if (grade & AS_TYPED) met.push([1, 'has the words as they were typed']);
      return met;
    };
    const gains = new Float32Array((NO_MATCH + 1) << VALUE_SHIFT).fill(-1);
    let most = 0;
    docs.forEach((doc) => {
      const grade = grades[doc];
      if (gains[grade] >= 0) return;
      gains[grade] = step * rulesOf(grade).reduce((sum, [steps]) => sum + steps, 0);
      most = Math.max(most, gains[grade]);
    });
    return {
      docs,
      count: docs.count(leaf.segment.deleted),
      most,
      of: (doc) => gains[grades[doc]],
      explain: (doc) => rulesOf(grades[doc]).map(([steps, description]) => explained(steps * step, description)),
    };
  }
}
