import { sumOf } from '../../base/arrays.js';
import { type BitSet, END } from '../../base/bit-set.js';
import type { Leaf } from '../corpus.js';
import type { Explanation } from '../result.js';
import type { Gains } from '../scorers/graded-scorer.js';
import { explained } from '../scorers/scorer.js';
import { describeFlaws, NO_MATCH } from './flaws.js';
import type { ValueMatches } from './short-value.js';

/** A rule about which words a document has, and the documents of a segment that meet it. */
export interface WordRule {
  readonly name: string;
  readonly docs: BitSet;
  readonly steps: number;
  /** Whether it counts beside a short value, whose steps otherwise stand in for it. */
  readonly addsToValue?: boolean;
}

/** The steps of a short value start above those of the word rules. */
const WORD_STEPS = 4;
/** Those of the best value. */
export const VALUE_STEPS = WORD_STEPS + NO_MATCH;

/** What the rules add to the text scores of a segment's documents. */
export class RuleGains implements Gains {
  readonly docs: BitSet;
  readonly count: number;
  readonly most: number;
  private readonly mostByWords: number;

  /** With `matches`, the documents are just those, whether they gain or not. */
  constructor(
    leaf: Leaf,
    private readonly values: ValueMatches,
    private readonly rules: readonly WordRule[],
    private readonly step: number,
    matches?: BitSet,
  ) {
    this.docs = matches ?? rules.reduce((docs, rule) => docs.addAll(rule.docs), values.docs.clone());
    this.count = this.docs.count(leaf.segment.deleted);
    const steps = sumOf(rules, (rule) => rule.steps);
    this.mostByWords = Math.fround(step * steps);
    this.most = Math.fround(step * (steps + stepsOfGrade(values.best)));
  }

  next(target: number, floor: number): number {
    const { docs, values } = this;
    const among = floor < this.mostByWords ? docs : values.docs;
    let doc = floor < this.most ? among.next(target) : END;
    while (doc !== END && (this.of(doc) <= floor || !docs.has(doc))) doc = among.next(doc + 1);
    return doc;
  }

  of(doc: number): number {
    const { rules } = this;
    const grade = this.values.grades[doc];
    let steps = stepsOfGrade(grade);
    for (let i = 0; i < rules.length; i++) if (counts(rules[i], doc, grade)) steps += rules[i].steps;
    return Math.fround(this.step * steps);
  }

  explain(doc: number): Explanation[] {
    const grade = this.values.grades[doc];
    const met = this.rules.filter((rule) => counts(rule, doc, grade));
    const value = grade > 0 ? [{ steps: stepsOfGrade(grade), name: describeFlaws(NO_MATCH - grade) }] : [];
    return [...value, ...met].map(({ steps, name }) => explained(this.step * steps, name));
  }
}

function stepsOfGrade(grade: number): number {
  return grade > 0 ? WORD_STEPS + grade : 0;
}

function counts(rule: WordRule, doc: number, grade: number): boolean {
  return (grade === 0 || rule.addsToValue === true) && rule.docs.has(doc);
}
