import { stemmer } from '@orama/stemmers/finnish';
import { stopwords } from '@orama/stopwords/finnish';
import type { Language } from '../analysis/language.js';

export default { name: 'finnish', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
