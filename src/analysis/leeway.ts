import type { Leeway, WordPattern } from './analyzer.js';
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
      // Without notes, "blü" cannot be told from "blu". That is worth the risk only in the languages that have umlauts.
      ...(notes || joints ? withUmlauts(text).map((other) => ({ ...other, needsAccents: notes })) : []),
      ...(rewordings?.(text) ?? []),
    ],
    completions: (word) => completions?.(word),
    compounds(word, isUnfinished) {
      if (!joints || word.length < SHORTEST_PART || /[^a-z]/.test(word)) return [];
      const stems = stemsOf(word);
      const isForm = (part: string) => part === word || stemsOf(part).some((stem) => stems.includes(stem));
      const leads = (compound: string) => joints(compound).some((joint) => isForm(compound.slice(0, joint)));
      const mayGoOn = isUnfinished && word.length >= SHORTEST_UNFINISHED_PART;
      const isIn = (tail: string) => (mayGoOn && tail.startsWith(word)) || isForm(tail) || leads(tail);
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

export function startingWith(start: string, test: (term: string) => boolean = () => true): WordPattern {
  return { first: start, last: start, has: (term) => term.startsWith(start) && test(term) };
}
