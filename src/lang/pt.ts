import { stemmer } from '@orama/stemmers/portuguese';
import { stopwords } from '@orama/stopwords/portuguese';
import type { Language } from '../analysis/language.js';

export default { name: 'portuguese', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
