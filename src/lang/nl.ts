import { stemmer } from '@orama/stemmers/dutch';
import { stopwords } from '@orama/stopwords/dutch';
import type { Language } from '../analysis/language.js';

export default { name: 'dutch', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
