import type { Rewording } from './analyzer.js';

/** Letters, and the pairs that stand for them on a keyboard that lacks them. */
const PAIRS: Record<string, string> = { ä: 'ae', ö: 'oe', ø: 'oe', ü: 'ue', å: 'aa' };
/** A word with more has too many ways to be read. */
const MAX_PAIRS = 3;

/** `Müller` as "mueller". */
export function withPairs(text: string): Rewording[] {
  return respelt(text, (word) => [word.replace(/[äöøüå]/g, (letter) => PAIRS[letter])]);
}

/** `Mueller` as "müller". Each pair may also be what it seems, as in `Steuererklaerung`. */
export function withUmlauts(text: string): Rewording[] {
  return respelt(text, (word) => {
    const spellings = [word];
    for (const { 0: pair, index } of [...word.matchAll(/[ao]e|aa|(?<!q)ue/g)].slice(0, MAX_PAIRS).reverse()) {
      const letters = Object.keys(PAIRS).filter((letter) => PAIRS[letter] === pair);
      const changed = (one: string) => letters.map((letter) => one.slice(0, index) + letter + one.slice(index + 2));
      spellings.push(...spellings.flatMap(changed));
    }
    return spellings;
  });
}

function respelt(text: string, spellingsOf: (word: string) => string[]): Rewording[] {
  return [...text.matchAll(/[\p{L}\p{M}]+/gu)].flatMap(({ 0: written, index: start }) => {
    const word = written.toLowerCase().normalize('NFC');
    const others = spellingsOf(word).filter((spelling) => spelling !== word);
    return others.map((spelling) => ({ start, end: start + written.length, text: spelling }));
  });
}
