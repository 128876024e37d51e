import { stemmer } from '@orama/stemmers/portuguese';
import { stopwords } from '@orama/stopwords/portuguese';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

export default {
  name: 'portuguese',
  ...SECOND_VERSION,
  decimalComma: true,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
