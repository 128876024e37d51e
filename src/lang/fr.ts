import { stemmer } from '@orama/stemmers/french';
import { stopwords } from '@orama/stopwords/french';
import type { Language } from '../analysis/language.js';

export default { name: 'french', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
