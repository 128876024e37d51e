import { remembered } from '../base/lazy.js';
import { fold } from './fold.js';
import { noteGaps } from './gaps.js';
import { TAIL, WRITTEN } from './notes.js';
import type { TokenBuffer } from './token-buffer.js';

/** What notes need to know of a language. */
export interface NoteRules {
  /** Whether every token is followed by its surface form. */
  readonly stems: boolean;
  /** A word in small letters, with its accents. */
  spell(word: string): string;
  readonly joints?: (word: string) => number[];
  readonly decimalComma?: boolean;
}

/** Latin and Greek letters that may have an accent, the accents themselves, and the Cyrillic letters that lose one. */
const ACCENTED = /[\xc0-\u03ff\u1e00-\u1fffЀЁЃЌЍѐёѓќѝ]/;
/** A compound has two parts of three letters, at least. */
const SHORTEST_COMPOUND = 6;
const MAX_CACHED_WORDS = 1 << 16;

/** Gives an analyzer's `annotate`. */
export function annotator(rules: NoteRules): (text: string, tokens: TokenBuffer, notes: TokenBuffer) => void {
  const cache = new Map<string, string[]>();
  const stride = rules.stems ? 2 : 1;

  function noteWords(text: string, { count, positions, starts, ends }: TokenBuffer, notes: TokenBuffer): void {
    if (cache.size > MAX_CACHED_WORDS) cache.clear();
    const shortest = rules.joints ? SHORTEST_COMPOUND : Infinity;
    for (let token = 0; token < count; token += stride) {
      // The first token at a position is the word itself.
      if (token > 0 && positions[token] === positions[token - 1]) continue;
      const word = text.slice(starts[token], ends[token]);
      if (word.length < shortest && !ACCENTED.test(word)) continue;
      for (const note of remembered(cache, word, () => notesOfWord(word, rules))) {
        notes.push(note, positions[token], starts[token], ends[token]);
      }
    }
  }

  return (text, tokens, notes) => {
    if (rules.joints || ACCENTED.test(text)) noteWords(text, tokens, notes);
    noteGaps(text, tokens, notes, rules.decimalComma);
  };
}

function notesOfWord(word: string, { spell, joints }: NoteRules): string[] {
  const folded = fold(word);
  const notes = joints?.(folded).map((joint) => TAIL + folded.slice(joint)) ?? [];
  // Neither a final sigma, nor the dot that İ keeps as a small letter, nor an apostrophe is an accent.
  const spelling = spell(word)
    .replaceAll('ς', 'σ')
    .replace(/(?<=i)\u0307|['’ʻʼ]/g, '');
  if (spelling !== folded && ACCENTED.test(spelling)) notes.push(WRITTEN + spelling);
  return notes;
}
