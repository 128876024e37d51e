import { stemmer } from '@orama/stemmers/indonesian';
import { stopwords } from '@orama/stopwords/indonesian';
import type { Language } from '../analysis/language.js';

export default {
  name: 'indonesian',
  version: 1,
  notes: true,
  decimalComma: true,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
