import { stem } from 'porter2';
import { patternAnalyzer } from './simple.js';

const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const fold = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();

export const standardAnalyzer = patternAnalyzer('standard', WORD, fold);
export const englishAnalyzer = patternAnalyzer('english', WORD, fold, stem);
