import { stemmer } from '@orama/stemmers/romanian';
import { stopwords } from '@orama/stopwords/romanian';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

export default {
  name: 'romanian',
  ...SECOND_VERSION,
  previous: { ...SECOND_VERSION.previous, lowercase: undefined },
  decimalComma: true,
  stem: stemmer,
  stopWords: stopwords.flatMap((word) => [word, word.replaceAll('ş', 'ș').replaceAll('ţ', 'ț')]),
  // The library knows ș and ț only as older code pages had them, with a cedilla.
  lowercase: (word) => word.toLowerCase().replaceAll('ș', 'ş').replaceAll('ț', 'ţ'),
} satisfies Language;
