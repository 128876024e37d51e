import { stemmer } from '@orama/stemmers/nepali';
import { stopwords } from '@orama/stopwords/nepali';
import type { Language } from '../analysis/language.js';

export default { name: 'nepali', version: 1, notes: true, stem: stemmer, stopWords: stopwords } satisfies Language;
