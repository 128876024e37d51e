import { stemmer } from '@orama/stemmers/danish';
import { stopwords } from '@orama/stopwords/danish';
import type { Language } from '../analysis/language.js';

export default { name: 'danish', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
