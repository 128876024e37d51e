import { stemmer } from '@orama/stemmers/german';
import { stopwords } from '@orama/stopwords/german';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { joints } from './compounds.js';

const UMLAUTS: Record<string, string> = { ae: 'ä', oe: 'ö', ue: 'ü' };

/** Reads `ae`, `oe` and `ue` as umlauts, as Snowball's German2 does, except in words such as `Quelle` and `Feuer`. */
function stem(word: string): string {
  return stemmer(word.replace(/[ao]e|(?<![qaeiouyäöü])ue/g, (pair) => UMLAUTS[pair]));
}

export default {
  name: 'german',
  ...SECOND_VERSION,
  decimalComma: true,
  joints,
  stem,
  stopWords: stopwords,
} satisfies Language;
