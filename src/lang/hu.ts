import { stemmer } from '@orama/stemmers/hungarian';
import { stopwords } from '@orama/stopwords/hungarian';
import type { Language } from '../analysis/language.js';

export default { name: 'hungarian', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
