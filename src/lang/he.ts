import type { Language } from '../analysis/language.js';
import { afterPrefixes, withoutPrefixes } from './attached.js';

const STOP_WORDS = `אבל או אז אחרי אין אל אלה אם אנחנו אני אשר את אתה אתם בין גם הוא היא היה היו הם הן זאת זה זו יש כאשר כדי
  כי כך כל כמו לא לו לה לי מה מי מן עד עוד על עם רק של שלא`;

const FINAL_LETTERS = 'ךםןףץ';

/** Takes off the plural and feminine endings. A letter's final form is the one before it in Unicode. */
function stem(word: string): string {
  return word
    .replace(/(?<=.{3})(?:י?ים|י?ות|י?ה|י?ת)$/, '')
    .replace(/.$/, (last) => (FINAL_LETTERS.includes(last) ? String.fromCharCode(last.charCodeAt(0) + 1) : last));
}

export default {
  name: 'hebrew',
  version: 1,
  notes: true,
  stem,
  // And; that or when; in, as, to or from; the. A prefix is sure if it has "the", is "and", or doubles the next letter.
  readings: withoutPrefixes(/^ו?(?:כ?ש)?(?:[בכל]|מ?ה|מ)?$/, /ה |^ו |(.) \1/),
  spellings: afterPrefixes(['ה', 'ו', 'ב', 'ל', 'וה', 'מה']),
  stopWords: STOP_WORDS.split(/\s+/),
} satisfies Language;
