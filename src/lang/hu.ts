import { stemmer } from '@orama/stemmers/hungarian';
import { stopwords } from '@orama/stopwords/hungarian';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

export default {
  name: 'hungarian',
  ...SECOND_VERSION,
  decimalComma: true,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
