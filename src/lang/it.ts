import { stemmer } from '@orama/stemmers/italian';
import { stopwords } from '@orama/stopwords/italian';
import type { Language } from '../analysis/language.js';

export default { name: 'italian', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
