import { stemmer } from '@orama/stemmers/irish';
import { stopwords } from '@orama/stopwords/irish';
import type { Language } from '../analysis/language.js';

export default { name: 'irish', version: 1, notes: true, stem: stemmer, stopWords: stopwords } satisfies Language;
