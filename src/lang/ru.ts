import { stemmer } from '@orama/stemmers/russian';
import { stopwords } from '@orama/stopwords/russian';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

/** The library's list spells ё as е. */
const STOP_WORDS = [...stopwords, 'всё', 'её', 'ещё', 'неё', 'нём', 'чём'];

export default {
  name: 'russian',
  ...SECOND_VERSION,
  decimalComma: true,
  stem: stemmer,
  stopWords: STOP_WORDS,
} satisfies Language;
