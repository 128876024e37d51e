import { stemmer } from '@orama/stemmers/romanian';
import { stopwords } from '@orama/stopwords/romanian';
import type { Language } from '../analysis/language.js';

export default { name: 'romanian', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
