import { stemmer } from '@orama/stemmers/norwegian';
import { stopwords } from '@orama/stopwords/norwegian';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { joints } from './compounds.js';

export default {
  name: 'norwegian',
  ...SECOND_VERSION,
  decimalComma: true,
  joints,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
