import { stemmer } from '@orama/stemmers/italian';
import { stopwords } from '@orama/stopwords/italian';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

export default {
  name: 'italian',
  ...SECOND_VERSION,
  decimalComma: true,
  stem: stemmer,
  stopWords: stopwords,
} satisfies Language;
