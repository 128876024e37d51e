import { stemmer } from '@orama/stemmers/swedish';
import { stopwords } from '@orama/stopwords/swedish';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { joints } from './compounds.js';

export default {
  name: 'swedish',
  ...SECOND_VERSION,
  decimalComma: true,
  joints,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
