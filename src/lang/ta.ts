import { stemmer } from '@orama/stemmers/tamil';
import { stopwords } from '@orama/stopwords/tamil';
import type { Language } from '../analysis/language.js';

export default { name: 'tamil', version: 1, notes: true, stem: stemmer, stopWords: stopwords } satisfies Language;
