import { END } from '../../base/bit-set.js';
import { Occurrences, type PositionsReader } from '../../codec/positions-reader.js';
import type { PostingsCursor } from '../../codec/postings-cursor.js';
import type { Explanation } from '../result.js';
import type { PositionMatcher } from './position-matchers.js';
import type { ScoreWindow } from './score-window.js';
import { NO_FLOOR, Scorer } from './scorer.js';
import type { TermList } from './term-list.js';
import type { Scale } from './term-scorer.js';

const NOWHERE = new Occurrences();
/** More than any document has. */
const MAX_FREQUENCY = 2 ** 30;

/** Finds the documents that have the terms, and reads positions only in those that could then score enough. */
export class PhraseScorer extends Scorer {
  private frequency = 0;
  /** Any of the lists, for the lengths of their field. */
  private readonly witness: TermList;
  /** The postings of each group's first list, which is mostly its only one. */
  private readonly leads: readonly PostingsCursor[];
  private readonly hasAlternatives: boolean;
  private candidate = -1;

  /** `groups` has the lists of the matcher's `required`, the rarest first; `readers` one for each term that occurs. */
  constructor(
    private readonly matcher: PositionMatcher,
    private readonly groups: readonly (readonly TermList[])[],
    private readonly readers: readonly (PositionsReader | undefined)[],
    private readonly scale: Scale,
  ) {
    super(documentsOf(groups[0]));
    this.witness = groups[0][0];
    this.leads = groups.map(([{ postings }]) => postings);
    this.hasAlternatives = groups.some((group) => group.length > 1);
  }

  advance(target: number): number {
    this.doc = this.nextMatch(target, END, NO_FLOOR);
    return this.doc;
  }

  score(): number {
    return this.scoreOf(this.frequency);
  }

  maxScore(from: number, to: number): number {
    if (this.candidate >= to) return 0;
    let impact = MAX_FREQUENCY;
    if (this.matcher.isBounded) for (const [list] of this.groups) impact = Math.min(impact, list.maxImpact(from, to));
    return this.scale.score(impact);
  }

  explanation(): Explanation {
    const { witness, frequency } = this;
    return this.scale.explanation(witness.impactOf(this.doc, frequency), [witness.explanation(this.doc, frequency)]);
  }

  override scoreInto(window: ScoreWindow, floor: number): number {
    for (let doc = window.from; ; doc++) {
      doc = this.nextMatch(doc, window.to, floor);
      if (doc >= window.to) return doc;
      window.add(doc, this.score());
    }
  }

  /** The first match from `target` that may score above `floor`; or a candidate that is at or past `limit`. */
  private nextMatch(target: number, limit: number, floor: number): number {
    for (let doc = this.nextCandidate(target); doc < limit; doc = this.nextCandidate(doc + 1)) {
      if (floor > 0 && this.matcher.isBounded && !this.isPromising(floor)) continue;
      this.frequency = this.matcher.frequency(this.occurrencesOf);
      if (this.frequency > 0) break;
    }
    return this.candidate;
  }

  private nextCandidate(target: number): number {
    const { leads, groups } = this;
    let doc = Math.max(target, this.candidate);
    for (let i = 0; i < leads.length && doc !== END; ) {
      let next = leads[i].advance(doc);
      if (this.hasAlternatives) for (const { postings } of groups[i]) next = Math.min(next, postings.advance(doc));
      // The rarest is on any document that it has just moved to.
      i = next === doc || i === 0 ? i + 1 : 0;
      doc = next;
    }
    this.candidate = doc;
    return doc;
  }

  /** Whether the candidate would score above `floor` if each occurrence of its scarcest term were a match. */
  private isPromising(floor: number): boolean {
    const { leads } = this;
    let least = MAX_FREQUENCY;
    for (let i = 0; i < leads.length && least > 1; i++) least = Math.min(least, leads[i].frequencies()[leads[i].index]);
    return this.scoreOf(least) > floor;
  }

  private scoreOf(frequency: number): number {
    return this.scale.score(this.witness.impactOf(this.candidate, frequency));
  }

  private readonly occurrencesOf = (term: number): Occurrences => {
    const reader = this.readers[term];
    return reader?.postings.advance(this.candidate) === this.candidate ? reader.read() : NOWHERE;
  };
}

export function documentsOf(lists: readonly TermList[]): number {
  return lists.reduce((sum, { postings }) => sum + postings.entry.documents, 0);
}
