import { stemmer } from '@orama/stemmers/french';
import { stopwords } from '@orama/stopwords/french';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

export default {
  name: 'french',
  ...SECOND_VERSION,
  decimalComma: true,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
