import { fold } from '../analysis/fold.js';
import type { Language } from '../analysis/language.js';
import { afterPrefixes, withoutPrefixes } from './attached.js';

const STOP_WORDS = `إذا إلى أم أما إن أنا أنت أنه أو أي أيضا بعد بل به بها بين تلك ثم حتى حيث ذلك الذي الذين التي على عن عند
  غير في فيه فيها قبل قد كان كانت كل كما كيف لا لقد لكن لم لن له لها ما ماذا مع من منذ نحن هذا هذه هل هم هنا هناك هو هي و
  وفي وقد ولا وما ومن وهو وهي يكون`;

/** Attached pronouns, and then the endings of the dual, the plural, the feminine and adjectives. */
const PRONOUN = /(?<=.{3})ت?(?:ها|هم|كم)$/;
const ENDING = /(?<=.{3})(?:ي?ات|ت?ان|ي?ون|[تي]?ين|ي?ه|ي)$/;

/**
 * A light stemmer, after Larkey, Ballesteros and Connell. Snowball's takes a noun with no article for a verb, and so
 * gives سيارات and السيارات different stems.
 */
function stem(word: string): string {
  return fold(word)
    .replace(/^(?:ال)+(?=..)/, '')
    .replace(PRONOUN, '')
    .replace(ENDING, '');
}

/** And or so; then with, like or for. A prefix is sure if it is "and", comes before the article, or doubles a letter. */
const attached = withoutPrefixes(/^[وف]?[بكل]?$/, /^و | ال|(.) \1/);

export default {
  name: 'arabic',
  version: 1,
  notes: true,
  stem,
  // After "for", the article loses its first letter.
  readings: (word, forQuery) => [word, word.replace(/^([وف]?ل)ل/, '$1ال')].flatMap((one) => attached(one, forQuery)),
  spellings: afterPrefixes(['ال', 'وال', 'بال', 'لل', 'و']),
  stopWords: STOP_WORDS.split(/\s+/),
} satisfies Language;
