import { stemmer } from '@orama/stemmers/norwegian';
import { stopwords } from '@orama/stopwords/norwegian';
import type { Language } from '../analysis/language.js';

export default { name: 'norwegian', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
