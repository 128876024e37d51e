import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { inOtherScripts } from './scripts.js';

/** Unicode has the two syllabaries in the same order, this far apart. */
const KANA_DISTANCE = 0x60;

function otherKana(character: string): string[] {
  const distance = /[ぁ-ゖゝゞ]/.test(character) ? KANA_DISTANCE : /[ァ-ヶヽヾ]/.test(character) ? -KANA_DISTANCE : 0;
  return distance === 0 ? [] : [String.fromCharCode(character.charCodeAt(0) + distance)];
}

/** Indexed as characters and bigrams, as in `standard`. Hiragana and katakana find each other. */
export default { name: 'japanese', ...SECOND_VERSION, equivalents: inOtherScripts(otherKana) } satisfies Language;
