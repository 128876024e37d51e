import { stemmer } from '@orama/stemmers/swedish';
import { stopwords } from '@orama/stopwords/swedish';
import type { Language } from '../analysis/language.js';

export default { name: 'swedish', version: 1, stem: stemmer, stopWords: stopwords } satisfies Language;
