import { stemmer } from '@orama/stemmers/armenian';
import { stopwords } from '@orama/stopwords/armenian';
import type { Language } from '../analysis/language.js';

/** The stemmer knows և as one letter, which normalizing has made two. */
function stem(word: string): string {
  return stemmer(word.replaceAll('եւ', 'և'));
}

export default {
  name: 'armenian',
  version: 1,
  notes: true,
  decimalComma: true,
  stem,
  stopWords: stopwords,
} satisfies Language;
