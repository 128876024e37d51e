import { stemmer } from '@orama/stemmers/greek';
import { stopwords } from '@orama/stopwords/greek';
import type { Language } from '../analysis/language.js';

export default { name: 'greek', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
