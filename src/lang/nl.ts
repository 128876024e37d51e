import { stemmer } from '@orama/stemmers/dutch';
import { stopwords } from '@orama/stopwords/dutch';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { joints } from './compounds.js';

export default {
  name: 'dutch',
  ...SECOND_VERSION,
  decimalComma: true,
  joints,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
