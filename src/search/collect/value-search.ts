import { fold } from '../../analysis/fold.js';

/** In a script that is written with no spaces, any character may start a word. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]\p{M}*|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}\p{So}]|\b['’]\b)+`, 'gu');

/** What a person has typed to find one of a facet's values: the start of some of its words, in any order. */
export class ValueSearch {
  private readonly typed: string[];

  constructor(text: string) {
    this.typed = [...new Set(wordsOf(text).map(({ folded }) => folded))];
  }

  finds(value: string): boolean {
    const words = wordsOf(value);
    return this.typed.every((start) => words.some(({ folded }) => folded.startsWith(start)));
  }

  /** The stretches of `value` that were typed, in order. */
  rangesIn(value: string): [start: number, end: number][] {
    return wordsOf(value).flatMap(({ word, folded, at }) => {
      const typed = Math.max(0, ...this.typed.map((start) => (folded.startsWith(start) ? start.length : 0)));
      // Folding changes lengths: ß is ss, and an accent may be a character of its own.
      let end = word.length;
      while (end > 0 && fold(word.slice(0, end - 1)).length >= typed) end--;
      while (/[\p{M}\udc00-\udfff]/u.test(word[end] ?? '')) end++;
      return typed > 0 ? [[at, at + end]] : [];
    });
  }
}

function wordsOf(text: string): { word: string; folded: string; at: number }[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index: at }) => ({ word, folded: fold(word), at }));
}
