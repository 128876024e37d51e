import { sumOf } from '../../base/arrays.js';
import { QueryError, quote } from '../../base/errors.js';
import type { Dictionary } from '../../codec/dictionary.js';
import { Occurrences } from '../../codec/positions-reader.js';
import type { PhraseTerm } from '../../query/query.js';
import type { Field } from '../../schema/field.js';
import type { SearchContext } from '../context.js';
import type { MarkableText } from '../highlight/marker.js';
import { documentsOf, PhraseScorer } from '../scorers/phrase-scorer.js';
import {
  ChainMatcher,
  ExactMatcher,
  type MatchListener,
  type OccurrencesOf,
  type PositionMatcher,
  type Step,
  sweep,
} from '../scorers/position-matchers.js';
import { Scale } from '../scorers/term-scorer.js';
import { lengthCodesOf, termList } from './term.js';
import { NOTHING, type Weight } from './weight.js';

export function phraseMatcher(items: readonly (string | PhraseTerm)[], slop = 0): PositionMatcher {
  const placed = items.map((item, position) => (typeof item === 'string' ? { term: item, position } : item));
  const terms = [...new Set(placed.map(({ term }) => term))];
  const steps = placed
    .map(({ term, position, span = 1 }: PhraseTerm) => ({
      term: terms.indexOf(term),
      from: position,
      to: position + span,
    }))
    .sort((a, b) => a.from - b.from);
  const words = wordsOf(steps);
  const exactly = (part: readonly Step[]) => {
    const matcher = wordsOf(part).length === part.length ? new ChainMatcher(part) : new ExactMatcher(part);
    const found = new Occurrences();
    return (occurrencesOf: OccurrencesOf) => matcher.find(occurrencesOf, found);
  };
  const findWhole = exactly(steps);
  const exactFrequency = (occurrencesOf: OccurrencesOf, listener?: MatchListener) => {
    const { count, starts, ends } = findWhole(occurrencesOf);
    if (listener) for (let i = 0; i < count; i++) listener(starts[i], ends[i]);
    return count;
  };
  const required = words.map((word) => word.filter(({ from }) => from === word[0].from).map(({ term }) => term));
  if (slop === 0) return { terms, required, isBounded: words.length === steps.length, frequency: exactFrequency };

  // A word that is repeated needs an occurrence of its own each time.
  const keys = words.map((word) => word.map(({ term }) => term).join());
  const members = words.map((word, i) => ({
    find: exactly(word),
    offset: word[0].from,
    after: keys.slice(0, i).lastIndexOf(keys[i]),
  }));
  const frequency = (occurrencesOf: OccurrencesOf, listener?: MatchListener) => {
    const found = members.map(({ find, offset, after }) => ({ occurrences: find(occurrencesOf), offset, after }));
    // A document's compounds take more positions than the query's words, which must not use up the slop.
    return sweep(found, 0, (low, high) => high - low <= slop, listener) || exactFrequency(occurrencesOf, listener);
  };
  return { terms, required, isBounded: false, frequency };
}

/** Splits a phrase wherever no term covers both sides. */
function wordsOf(steps: readonly Step[]): Step[][] {
  const words: Step[][] = [];
  let end = -Infinity;
  for (const step of steps) {
    if (step.from >= end) words.push([]);
    words[words.length - 1].push(step);
    end = Math.max(end, step.to);
  }
  return words;
}

export function checkPositions(field: Field): void {
  if (field.positions) return;
  throw new QueryError(`Field ${quote(field.name)} has no positions, which phrases need: only text fields keep them.`);
}

/** Scores as a term whose frequency the matcher gives, and whose rarity is that of its words together. */
export async function positionalWeight(
  context: SearchContext,
  field: Field,
  matcher: PositionMatcher,
): Promise<Weight> {
  checkPositions(field);
  const { corpus } = context;
  const terms = await Promise.all(matcher.terms.map((text) => context.term(field, text)));
  const counts = matcher.required.map((group) => group.reduce((most, i) => Math.max(most, terms[i].documents), 0));
  if (counts.includes(0)) return NOTHING;
  const idf = sumOf(counts, (documents) => corpus.idf(documents, [field]));
  const shown = [...new Set(matcher.required.flat())].map((i) => matcher.terms[i]);
  const name = `phrase ${quote(shown.join(' '))} in ${field.name}`;
  return {
    async scorer(leaf, boost) {
      const entries = terms.map((term) => term.entries[leaf.at]);
      if (!matcher.required.every((group) => group.some((i) => entries[i]))) return undefined;
      const dictionary = leaf.reader.words() as Dictionary;
      const [lengthCodes, readers] = await Promise.all([
        lengthCodesOf(leaf, field, boost > 0),
        Promise.all(entries.map((entry) => entry && dictionary.positions(entry))),
      ]);
      const lists = readers.map((reader, i) =>
        reader ? [termList(corpus, { term: terms[i], factor: 1 }, reader.postings, lengthCodes)] : [],
      );
      const groups = matcher.required.map((group) => group.flatMap((i) => lists[i]));
      groups.sort((a, b) => documentsOf(a) - documentsOf(b));
      return new PhraseScorer(matcher, groups, readers, new Scale(name, boost, idf, corpus.similarity));
    },
    markers: () => [{ field: field.name, weight: idf, apply: (text) => markMatches(matcher, text) }],
  };
}

function markMatches(matcher: PositionMatcher, text: MarkableText): void {
  const occurrences = matcher.terms.map((term) => text.occurrences(term));
  matcher.frequency(
    (term) => occurrences[term],
    (start, end) => {
      for (const term of matcher.terms) text.mark(term, false, start, end);
    },
  );
}
