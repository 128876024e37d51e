import { stemmer } from '@orama/stemmers/lithuanian';
import { stopwords } from '@orama/stopwords/lithuanian';
import type { Language } from '../analysis/language.js';

/** The library's list is Windows-1257 that was read as Latin-1. */
const STOP_WORDS = stopwords.map((word) =>
  word.replace(/[à-þ]/g, (letter) => 'ąįęčėšųūž'['àáæèëðøûþ'.indexOf(letter)]),
);

export default {
  name: 'lithuanian',
  version: 1,
  notes: true,
  decimalComma: true,
  stem: stemmer,
  stopWords: STOP_WORDS,
} satisfies Language;
