import type { Leeway, Rewording, WordPattern } from './analyzer.js';
import type { Language } from './language.js';
import { TAIL } from './notes.js';
import { numberRewordings, otherZeros } from './numbers.js';
import { withPairs, withUmlauts } from './umlauts.js';

const SHORTEST_PART = 3;
/** An unfinished word that is shorter is inside too many others. */
const SHORTEST_UNFINISHED_PART = 4;

/** `stemsOf` takes a folded word. */
export function leewayOf(language: Language, stemsOf: (word: string) => readonly string[]): Leeway {
  const { equivalents, spellings, rewordings, completions, joints, decimalComma = false, notes } = language;
  return {
    equivalents: (term) => equivalents?.(term) ?? [],
    spellings: (word, isUnfinished) => [...otherZeros(word), ...(spellings?.(word, isUnfinished) ?? [])],
    rewordings: (text) => [
      ...numberRewordings(text, decimalComma),
      ...withPairs(text),
      ...otherAnds(text, notes === true),
      // Without notes, "blü" cannot be told from "blu". That is worth the risk only in the languages that have umlauts.
      ...(notes || joints ? withUmlauts(text).map((other) => ({ ...other, needsNotes: notes })) : []),
      ...(rewordings?.(text) ?? []),
    ],
    completions: (word) => completions?.(word),
    compounds(word, isUnfinished) {
      if (!joints || word.length < SHORTEST_PART || /[^a-z]/.test(word)) return [];
      const stems = stemsOf(word);
      const isForm = (part: string) => part === word || stemsOf(part).some((stem) => stems.includes(stem));
      const leads = (compound: string) => joints(compound).some((joint) => isForm(compound.slice(0, joint)));
      const mayGoOn = isUnfinished && word.length >= SHORTEST_UNFINISHED_PART;
      // The shortest words are inside too many others by chance: Rat in "Konfiguration".
      const isIn = (tail: string) =>
        (mayGoOn && tail.startsWith(word)) || isForm(tail) || (word.length > SHORTEST_PART && leads(tail));
      // A stem is mostly the start of its forms, but Dutch boom has the stem bom.
      const starts = [...new Set([...stems.filter(({ length }) => length >= SHORTEST_PART), word])];
      return starts
        .filter((start) => !starts.some((other) => other !== start && start.startsWith(other)))
        .flatMap((start) => [
          startingWith(start, (term) => !isForm(term) && leads(term)),
          startingWith(TAIL + start, (term) => isIn(term.slice(TAIL.length))),
        ]);
    },
  };
}

/** A longer text is no name. */
const LONGEST_NAME = 60;

/** `salt & pepper` as "salt and pepper"; and the other way round, where notes can tell. */
function otherAnds(text: string, hasNotes: boolean): Rewording[] {
  const pairs = text.length > LONGEST_NAME ? [] : [...text.matchAll(/(?<!\S)(\S+) (&|and) (\S+)/gi)];
  return pairs.flatMap(({ 0: found, 1: first, 2: and, 3: second, index: start }) => {
    const range = { start, end: start + found.length };
    if (and === '&') return { ...range, text: `${first} and ${second}` };
    return hasNotes ? { ...range, text: `${first} & ${second}`, needsNotes: true } : [];
  });
}

export function startingWith(start: string, test: (term: string) => boolean = () => true): WordPattern {
  return { first: start, last: start, has: (term) => term.startsWith(start) && test(term) };
}
