/*
 * Where closed compounds may join, in German, Dutch and the Nordic languages. There is no dictionary, so this goes by
 * what a word can end and start with. A false joint costs a little room, and does harm only if what follows it is a word.
 */

const SHORTEST_PART = 3;
/** Longer ones are codes, and would take room by the square of their length. */
const LONGEST_COMPOUND = 64;

/** The consonants that a word can start with, and its first vowel. */
const START =
  /^(?:[^aeiouy]|[bfgkpv][jlr]|[dtw]r|[dhlmnrt]j|[gk]n|[dhkt]v|[dktz]w|[cp]h[lr]?|c[lr]|[rt]h|pf[lr]?|ps|s(?:ch[lmnrw]?|[kpt][jlr]?|kv|[chjlmnv]))?[aeiouy]/;
/** No word starts with these, though many syllables do. */
const NO_START = /^(?:i(?:ch|e|g|sch|ng[^erw])|u(?:ch|i|ng(?:s|en))|[aeiou]ck|ch[lmnw])/;
/** No word ends in these, or has no vowel. */
const NO_END =
  /^[^aeiouy]*$|(?:[bcdfgkpstvwz][lmnr]|[^aeiouylmprs]p|[^aeiouylr]sp|[^aeiouyblmr]b|[^aeiouylr][vw]|[^aeiouyi]j|[^aeiouy]c|q)$/;
/** Pairs of letters that spell one sound. */
const ONE_SOUND = /^(?:c[hk]|a[aiu]|e[iu]|i[ej]|o[ou]|qu)/;
/** Suffixes and inflections, which are no parts. */
const ENDINGS =
  /^(?:(?:ung|n?ing|lich|lijk|isch|isk|l?ig|[hk]eit|heid|he[dt]|chen|t?ion|itat|end|and){1,2}(?:e[mnrst]?|[ae]r(?:n[ae])?|[ast])?|[aeo]rn[ae]?s?|e[nr]e[mnrs]?|e[nrt]s|[^aeiouy]e[mnrs])$/;

/** The indexes in a folded word at which a further part may start. */
export function joints(word: string): number[] {
  const found: number[] = [];
  if (word.length > LONGEST_COMPOUND || /[^a-z]/.test(word)) return found;
  for (let at = SHORTEST_PART; at <= word.length - SHORTEST_PART; at++) {
    const rest = word.slice(at);
    const isInSound = ONE_SOUND.test(word.slice(at - 1));
    if (
      START.test(rest) &&
      !NO_START.test(rest) &&
      !isInSound &&
      !NO_END.test(word.slice(0, at)) &&
      !ENDINGS.test(rest)
    )
      found.push(at);
  }
  return found;
}
