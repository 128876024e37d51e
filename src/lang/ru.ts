import { stemmer } from '@orama/stemmers/russian';
import { stopwords } from '@orama/stopwords/russian';
import type { Language } from '../analysis/language.js';

export default { name: 'russian', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
