import type { Rewording, WordPattern } from '../analysis/analyzer.js';
import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

const FIRST_SYLLABLE = 0xac00;
const FIRST_INITIAL = 0x1100;
/** Syllables are in order of their initial, then of their vowel, then of their final, of which the first is none. */
const FINALS = 28;
const VOWELS = 21;

/** The keys that each initial, vowel and final is typed with, in that order of Unicode's. */
const INITIAL_KEYS = [...'ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ'];
const VOWEL_KEYS = 'ㅏ ㅐ ㅑ ㅒ ㅓ ㅔ ㅕ ㅖ ㅗ ㅗㅏ ㅗㅐ ㅗㅣ ㅛ ㅜ ㅜㅓ ㅜㅔ ㅜㅣ ㅠ ㅡ ㅡㅣ ㅣ'.split(' ');
const FINAL_KEYS =
  ' ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ'.split(' ');
/** A second key makes a vowel into one of at most this many after it. */
const COMPOUND_VOWELS = 3;

function keysOf(text: string): string {
  return text.replace(/[\u1100-\u1112가-힣]/g, (character) => {
    const number = character.charCodeAt(0) - FIRST_SYLLABLE;
    if (number < 0) return INITIAL_KEYS[character.charCodeAt(0) - FIRST_INITIAL];
    const open = Math.floor(number / FINALS);
    return INITIAL_KEYS[Math.floor(open / VOWELS)] + VOWEL_KEYS[open % VOWELS] + FINAL_KEYS[number % FINALS];
  });
}

/** On the way to 도서관, the screen shows 돗, 도석, 도서고 and 도서과: the last syllable is not yet what it will be. */
function completions(gram: string): WordPattern | undefined {
  const [, before, last] = /^(.?)([\u1100-\u1112가-힣])$/u.exec(gram) ?? [];
  if (!last) return undefined;
  const unit = last.charCodeAt(0);
  const final = unit < FIRST_SYLLABLE ? 0 : (unit - FIRST_SYLLABLE) % FINALS;
  const [first, vowels] =
    unit < FIRST_SYLLABLE
      ? [FIRST_SYLLABLE + (unit - FIRST_INITIAL) * VOWELS * FINALS, VOWELS]
      : [unit - final, 1 + COMPOUND_VOWELS];
  const keys = keysOf(gram);
  // A bigram ends before the syllable that its last consonant may go on to start.
  const shorter = before && final > 0 ? keys.slice(0, -1) : undefined;
  return {
    first: before + String.fromCharCode(first),
    last: before + String.fromCharCode(first + vowels * FINALS - 1),
    has: (term) => term.startsWith(before) && (keysOf(term).startsWith(keys) || keysOf(term) === shorter),
  };
}

/** The plural; then a case particle or the copula; then a particle of emphasis. Any may be missing. */
const PARTICLES =
  /^들?(?:입니다|이다|이에요|에게서|한테서|에서|에게|한테|께서|으로서?|으로써|로서|로써|이랑|이나|처럼|보다|부터|까지|하고|[에께로와과랑의이가을를])?(?:[은는도만의]|부터|까지)?$/;
/** Those that follow only a final consonant, and those that follow only a vowel. */
const AFTER_CONSONANT = /^[이을은과으]/;
const AFTER_VOWEL = /^[가를는와랑]/;
/** After one syllable, other particles are more often the second half of a noun: 종이, 휴가, 지도. */
const AFTER_ONE_SYLLABLE = /^(?:[을를은는에]|으로|까지|부터|처럼)/;

/** A word without its particles, which a document may have others in place of. */
function rewordings(text: string): Rewording[] {
  return [...text.matchAll(/[가-힣]{2,}/g)].flatMap(({ 0: word, index: start }) =>
    Array.from({ length: word.length - 1 }, (_, i) => word.slice(0, i + 1))
      .filter((noun) => {
        const particles = word.slice(noun.length);
        const endsInVowel = (noun.charCodeAt(noun.length - 1) - FIRST_SYLLABLE) % FINALS === 0;
        const agrees = !(endsInVowel ? AFTER_CONSONANT : AFTER_VOWEL).test(particles);
        return PARTICLES.test(particles) && agrees;
      })
      .map((noun) => {
        const isLastResort = noun.length === 1 && !AFTER_ONE_SYLLABLE.test(word.slice(1));
        return { start, end: start + word.length, text: noun, isLastResort };
      }),
  );
}

/** Indexed as characters and bigrams, as in `standard`. */
export default { name: 'korean', ...SECOND_VERSION, rewordings, completions } satisfies Language;
