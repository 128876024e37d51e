import { stemmer } from '@orama/stemmers/indian';
import { stopwords } from '@orama/stopwords/indian';
import type { Language } from '../analysis/language.js';

const ANUSVARA = '\u0902';
const VIRAMA = '\u094d';
/** Each nasal letter, and the consonants that it stands before. */
const NASALS = Object.entries({ ङ: /[क-घ]/, ञ: /[च-झ]/, ण: /[ट-ढ]/, न: /[त-ध]/, म: /[प-भ]/ });

/** Before a consonant, a nasal is written as a letter or as a dot. The moon under the dot, and the nukta, are often left out. */
function plainly(word: string): string {
  return word.replaceAll('\u093c', '').replace(/\u0901|[ङञणन]\u094d(?=[क-घच-झट-ढत-धशषस])|म\u094d(?=[प-भ])/g, ANUSVARA);
}

/** Stems do not help an unfinished word. */
function spellings(word: string, isUnfinished: boolean): string[] {
  const plain = plainly(word);
  const inLetters = plain.replace(/\u0902(.)/g, (both, next) => {
    const [nasal] = NASALS.find(([, consonants]) => consonants.test(next)) ?? [];
    return nasal ? nasal + VIRAMA + next : both;
  });
  const others = new Set([plain, inLetters, plain.replaceAll(ANUSVARA, '\u0901')]);
  return isUnfinished ? [...others].filter((other) => other !== word) : [];
}

export default {
  name: 'hindi',
  version: 1,
  notes: true,
  stem: (word) => stemmer(plainly(word)),
  spellings,
  stopWords: stopwords,
} satisfies Language;
