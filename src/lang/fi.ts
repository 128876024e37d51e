import { stemmer } from '@orama/stemmers/finnish';
import { stopwords } from '@orama/stopwords/finnish';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { joints } from './compounds.js';

export default {
  name: 'finnish',
  ...SECOND_VERSION,
  decimalComma: true,
  joints,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
