import { remembered } from '../../base/lazy.js';
import { type Candidate, isKnown, mayBeTypo } from '../suggest/candidates.js';
import { Company } from '../weights/company.js';
import { docsOf, setWeight, type Weight } from '../weights/weight.js';
import { slotsWeight, wantedSlots } from './all-words.js';
import { concatenated, docsWithChains, fetchAhead } from './chains.js';
import { initialsReadings } from './initials.js';
import { findInPieces } from './pieces.js';
import { covers, isFound, keySlots, type Lattice, type Reading, type Slot, shifted } from './reading.js';
import { type FreeText, RankedText } from './rules.js';
import { splitReadings } from './spacing.js';
import { correctedReadings, haveSameLetters, nearStarts, nearWords, numberReadings, type Reach } from './spellings.js';
import { fieldsOf, textForms } from './word.js';

/**
 * Tried in turn until one finds what was meant. The first letter is seldom wrong, and with it fixed only a small part of
 * the dictionary is fetched.
 */
const REACHES: readonly Reach[] = [
  { leastLength: 3, maxEdits: 1, prefixLength: 1 },
  { leastLength: 3, maxEdits: 1, prefixLength: 0 },
  { leastLength: 7, maxEdits: 2, prefixLength: 1 },
];
const [NEAREST] = REACHES;
const MAX_CORRECTIONS = 5;
/** Any edit to a shorter word but a swap makes a different word of it, which only the rest of a query can call for. */
const SHORT_WORD = 4;
/** A word of this length may be three or more. */
const LONG_WORD = 7;
/** Two letters, or a few that are no word. Single letters have too many positions to try every short word. */
const INITIALS = /^.(?:.|[^aeiouy]{2,3})$/;

/** A word of at least this length is a stray if one document has it, or one in so many; and what it stands for, so many times more. */
const STRAY_LENGTH = 5;
const STRAY_SHARE = 20_000;
const STRAY_ODDS = 5;
/** A word that no more documents have may also be written as two. */
const RARE = 5;
/** In a query of more words, no one of them is to blame if no document has them all. */
const MAX_DOUBTED_WORDS = 8;
/** Nor, in one of more than this, is a first letter: trying others fetches from all over the dictionary. */
const MAX_FIRST_LETTER_WORDS = 3;
/** No title has more words than this, so a longer query's words are corrected one by one. */
const MAX_COMPANIONS = 32;

/** A word with a lower idf is in a third of all documents. Its positions are many, and seldom read. */
const COMMON_IDF = 1;

/** What the index has within one reach of a word: its plural or singular, other words, and splits and starts. */
interface Nearby {
  readonly numbers: Reading[];
  readonly near: Candidate[];
  readonly others: Reading[];
}

/** Says whether there is reason to believe a guess. */
type Evidence = (guess: Pick<Reading, 'weight' | 'chains'>) => Promise<boolean>;

/** Finds what else a query's words may have been meant as. `within` are the conditions that its hits must meet. */
export class Guesser {
  private readonly found = new Map<string, Promise<Nearby>>();

  constructor(
    private readonly search: FreeText,
    private readonly lattice: Lattice,
    private readonly within: readonly Weight[],
  ) {}

  /** For the words that the index lacks, and those that few documents have. */
  async forUnusualWords(): Promise<Reading[]> {
    const { slots, readings } = this.lattice;
    const guesses = slots.map((slot, at) => {
      if (slot.stop || textForms(slot.forms).length === 0) return [];
      return readings.some((reading) => covers(reading, at)) ? this.forRare(at) : this.forLacking(at);
    });
    return (await Promise.all(guesses)).flat();
  }

  /** For when no document has all of these words: those of them that another word would fit in better. */
  async forWordsApart(suspects: readonly number[]): Promise<Reading[]> {
    const { slots } = this.lattice;
    const wanted = wantedSlots(this.lattice, false);
    if (wanted.length > MAX_DOUBTED_WORDS) return [];
    const isAlone = wanted.every((at) => at === suspects[0]);
    // With only a filter to go by, a word that several documents have was meant.
    const doubted = suspects.filter((at) => this.mayDoubt(at) && (!isAlone || this.isStray(slots[at], 2)));
    const companies = await Promise.all(doubted.map((at) => this.companyOf(at)));
    for (const reach of REACHES.slice(0, isAlone || wanted.length > MAX_FIRST_LETTER_WORDS ? 1 : 2)) {
      const guesses = doubted.map((at, i) => {
        const company = companies[i];
        if (!company || (slots[at].stop && reach !== NEAREST)) return [];
        return this.guess(at, reach, isAlone ? this.isAmong(company) : this.belongs(at, company), false);
      });
      const found = (await Promise.all(guesses)).flat();
      if (found.length > 0) return found;
    }
    return [];
  }

  /** For when the words meet in a few documents, perhaps by chance: what would stand next to its neighbour in a name. */
  async forChanceMeeting(): Promise<Reading[]> {
    const wanted = wantedSlots(this.lattice, false);
    if (this.lattice.slots.length > MAX_DOUBTED_WORDS) return [];
    const guesses = wanted.map(async (at) => {
      const company = this.mayDoubt(at) && (await this.companyOf(at));
      return company ? this.guess(at, NEAREST, this.belongs(at, company, true), false) : [];
    });
    return (await Promise.all(guesses)).flat();
  }

  /** A word that the index has; but not a part of a compound that it has whole, which is too long to match by chance. */
  private mayDoubt(at: number): boolean {
    const { slots, readings } = this.lattice;
    const isWhole = (one: Reading) =>
      covers(one, at) && !one.correction && slots[one.from + 1]?.isAttached && one.to - one.from > 1;
    return slots[at].forms.length > 0 && slots[at].documents > 0 && !readings.some(isWhole);
  }

  private async forLacking(at: number): Promise<Reading[]> {
    const { context } = this.search;
    const slot = this.lattice.slots[at];
    const [{ field, form }] = textForms(slot.forms);
    // A word of a field that is not searched is no slip.
    if (await isKnown(context, field, form.term)) return [];
    const others = wantedSlots(this.lattice, false).length;
    const areOthersFound = others > 0 && others === keySlots(this.lattice.slots).length - 1;
    const anywhere = new Company(context.corpus, []);
    // These are fetched together: the words nearby, and the postings and positions of the others.
    const telling = this.lattice.readings.filter(({ from, idf }) => !this.lattice.slots[from].stop && idf > COMMON_IDF);
    fetchAhead(
      context.corpus,
      telling.flatMap(({ chains }) => chains),
    );
    const [company] = await Promise.all([this.companyOf(at), this.nearby(at, NEAREST)]);
    const hasConditions = others > 0 || this.within.length > 0;
    for (const among of company && hasConditions ? [company, anywhere] : [anywhere]) {
      for (const reach of REACHES) {
        const found = await this.guess(at, reach, this.isAmong(among), areOthersFound && among === company);
        if (found.length > 0) return found;
      }
    }
    const last = slot.text.length < LONG_WORD ? initialsReadings(context, slot, at) : this.inPieces(at);
    return filtered(await last, this.isAmong(anywhere));
  }

  /** `elementbyid` as the end of "getElementById". */
  private async inPieces(at: number): Promise<Reading[]> {
    const slot = this.lattice.slots[at];
    const fields = /^\p{L}+$/u.test(slot.text) ? fieldsOf(textForms(slot.forms)) : [];
    const found = await findInPieces(this.search.context, fields, slot, (start, end) => end - start > 1);
    return isFound(found) ? [{ ...found, from: at, to: at + 1, slips: 1 }] : [];
  }

  /** What was typed is in the index, so these rank below it wherever they stand. */
  private async forRare(at: number): Promise<Reading[]> {
    const { context } = this.search;
    const slot = this.lattice.slots[at];
    if (slot.documents === 0 || slot.documents > RARE || this.lattice.slots.length > MAX_DOUBTED_WORDS) return [];
    const [splits, near] = await Promise.all([
      splitReadings(context, this.lattice, at, 3),
      this.isStray(slot, 1) && mayBeTypo(slot.text) ? nearWords(context, slot, NEAREST) : [],
    ]);
    const likely = near.filter(({ documents }) => documents >= STRAY_ODDS * slot.documents);
    const commoner = likely.length > 0 && (await this.isName(at)) ? [] : likely;
    const company = splits.length + commoner.length > 0 && (await this.companyOf(at));
    if (!company) return [];
    const isThere = this.isAmong(company);
    const corrected = await correctedReadings(context, slot, at, await this.believed(commoner, slot, isThere), 1);
    return [...(await filtered(splits, isThere)), ...corrected.map((reading) => ({ ...reading, chains: [] }))];
  }

  /** Whether the word is a whole value, as a dictionary's "quern" is. That is no slip for "queen", however rare. */
  private isName(at: number): Promise<boolean> {
    const { slots, readings } = this.lattice;
    const own = readings.filter(({ from, to }) => from === at && to === at + 1).map((reading) => shifted(reading, -at));
    const alone = new RankedText({ ...this.search, isPart: false }, { slots: [slots[at]], readings: own });
    return new Company(this.search.context.corpus, []).has(alone.withEqualValue());
  }

  private isStray({ text, documents, forms }: Slot, least: number): boolean {
    const all = this.search.context.corpus.statistics(forms[0].field).documents;
    return text.length >= STRAY_LENGTH && documents <= Math.max(least, all / STRAY_SHARE);
  }

  /** The guesses within one reach that there is evidence for. With `isCalledFor`, that is more than their being words. */
  private async guess(at: number, reach: Reach, evidence: Evidence, isCalledFor: boolean): Promise<Reading[]> {
    const { context } = this.search;
    const slot = this.lattice.slots[at];
    const { numbers, near, others } = await this.nearby(at, reach);
    const otherNumber = await filtered(numbers, evidence);
    if (otherNumber.length > 0) return otherNumber;
    const isLong = [...slot.text].length >= SHORT_WORD;
    const mayDiffer = (word: Candidate) => isLong || (isCalledFor && reach === NEAREST && word.documents > 1);
    const possible = near.filter((word) => haveSameLetters(word.text, slot.text) || (!slot.stop && mayDiffer(word)));
    const [words, believed] = await Promise.all([this.believed(possible, slot, evidence), filtered(others, evidence)]);
    return [...(await correctedReadings(context, slot, at, words, reach.maxEdits)), ...believed];
  }

  private nearby(at: number, reach: Reach): Promise<Nearby> {
    return remembered(this.found, `${at} ${REACHES.indexOf(reach)}`, async () => {
      const { context } = this.search;
      const slot = this.lattice.slots[at];
      const { length } = [...slot.text];
      const mayBeWrong = textForms(slot.forms).length > 0 && mayBeTypo(slot.text) && length >= reach.leastLength;
      const isFirstTry = mayBeWrong && reach === NEAREST && !slot.stop;
      const mayGoOn = mayBeWrong && slot.isUnfinished && length >= SHORT_WORD && reach.maxEdits === 1;
      const mayBeInitials =
        reach === NEAREST && !slot.stop && INITIALS.test(slot.text) && this.lattice.slots.length > 1;
      const [numbers, near, splits, starts, initials] = await Promise.all([
        isFirstTry ? numberReadings(context, slot, at) : [],
        mayBeWrong ? nearWords(context, slot, reach) : [],
        isFirstTry ? splitReadings(context, this.lattice, at, 1) : [],
        mayGoOn ? nearStarts(context, slot, at, reach) : [],
        mayBeInitials ? initialsReadings(context, slot, at) : [],
      ]);
      return { numbers, near, others: [...splits, ...starts, ...initials] };
    });
  }

  private async believed(words: readonly Candidate[], slot: Slot, evidence: Evidence): Promise<Candidate[]> {
    const { context } = this.search;
    const isBelieved = async (word: Candidate) => {
      const [reading] = await correctedReadings(context, slot, 0, [word], 1);
      return reading !== undefined && evidence(reading);
    };
    const kept: Candidate[] = [];
    for (let next = 0; next < words.length && kept.length < MAX_CORRECTIONS; next += 2 * MAX_CORRECTIONS) {
      kept.push(...(await filtered(words.slice(next, next + 2 * MAX_CORRECTIONS), isBelieved)));
    }
    return kept.slice(0, MAX_CORRECTIONS);
  }

  /** The documents that could be hits with the query's other words; `undefined` if there are none. */
  private async companyOf(at: number): Promise<Company | undefined> {
    const others = wantedSlots(this.lattice, false).filter((other) => other !== at);
    if (others.length > MAX_COMPANIONS) return undefined;
    const conditions = others.length > 0 ? [slotsWeight(this.lattice, others), ...this.within] : this.within;
    const company = new Company(this.search.context.corpus, conditions);
    return (await company.isEmpty()) ? undefined : company;
  }

  private isAmong(company: Company): Evidence {
    return ({ weight, chains }) => {
      fetchAhead(this.search.context.corpus, chains);
      return company.has(weight);
    };
  }

  /**
   * In running text, most words meet by chance; so there, a guess must stand next to its neighbour in the query. With
   * `isStrict` it must do so anywhere, and running text does not count.
   */
  private belongs(at: number, company: Company, isStrict = false): Evidence {
    const { prose } = this.search;
    const chainsAt = (wanted: (reading: Reading) => boolean) =>
      this.lattice.readings.filter(wanted).flatMap(({ chains }) => chains);
    const [before, after] = [chainsAt(({ to }) => to === at), chainsAt(({ from }) => from === at + 1)];
    return async ({ weight, chains }) => {
      if (!(await this.isAmong(company)({ weight, chains }))) return false;
      const inNames = chains.filter(({ field }) => !prose.has(field));
      const counted = isStrict ? inNames : chains;
      const alone = isStrict || this.lattice.slots[at].stop ? [] : inNames;
      const places = [...alone, ...concatenated(before, counted), ...concatenated(counted, after)];
      return company.has(
        setWeight('the guess in its place', async (leaf) => {
          const docs = await docsOf(company.with(weight), leaf);
          return docs && docsWithChains(leaf, places, docs);
        }),
      );
    };
  }
}

async function filtered<T>(items: readonly T[], test: (item: T) => Promise<boolean>): Promise<T[]> {
  const passes = await Promise.all(items.map(test));
  return items.filter((_, i) => passes[i]);
}
