import { stemmer } from '@orama/stemmers/danish';
import { stopwords } from '@orama/stopwords/danish';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { joints } from './compounds.js';

export default {
  name: 'danish',
  ...SECOND_VERSION,
  decimalComma: true,
  joints,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
