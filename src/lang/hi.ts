import { stemmer } from '@orama/stemmers/indian';
import { stopwords } from '@orama/stopwords/indian';
import type { Language } from '../analysis/language.js';

/** Before a consonant, a nasal is written as a letter or as a dot, and the moon over it and the nukta are often left out. */
function stem(word: string): string {
  return stemmer(
    word.replaceAll('\u093c', '').replace(/\u0901|(?:[ङञणन]\u094d(?=[क-घच-झट-ढत-धशषस])|म\u094d(?=[प-भ]))/g, '\u0902'),
  );
}

export default { name: 'hindi', version: 1, notes: true, stem, stopWords: stopwords } satisfies Language;
