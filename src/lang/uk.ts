import type { Language } from '../analysis/language.js';
import { type Alternations, levelled, readingsBy } from './alternations.js';

const STOP_WORDS = `а аби або але б без би був буде була були було бути в вже ви від він вона вони воно все всі де для до є ж же
  з за зі і із її їх й його коли лише ми між на над не ні о один по під при про та так також те теж ти тих то той тому ту у
  хто це цей ці цього ця через чи що щоб я як яка яке який які якщо`;

/** The endings of nouns and adjectives. */
const CASE_ENDING =
  /(?<=.{3})(?:[аяиії]ми|[оеє]ві|ь?ого|ь?ому|[аяиії]х|[яєиії]м|[ії]в|ь?о[юї]|[еє][юї]|[еиії]й|[аеєиіїйоуьюя])$/;

const ALTERNATIONS: Alternations = [
  // These are endings too, and so must go where they are a stem's own: диплом, дипломи.
  [/(?<=.{3})(?:[аео]м|ов){1,2}$/, ''],
  // лінія, ліній; бажання, бажань.
  [/(?<=.{3})і$/, ''],
  [/нн$/, 'н'],
  // The fleeting vowel of книжок and хлопець.
  [/(?<=[аеєиіїоуюя].*[^аеєиіїоуюя])[еоь](?=[кцн]$)/, ''],
  // The і of a closed syllable: стіл, столу.
  [/і(?=(?:[^аеєиіїоуюя]|ст)$)/, 'о'],
  // Київ, Києва.
  [/ї(?=[^аеєиіїоуюя]$)/, 'є'],
];

/** What an ending may hide, or may not: книзі is of книга, but базі is of база. */
const DOUBTFUL: Alternations = [
  [/(?<=..)зі$/, 'га'],
  [/(?<=..)ці$/, 'ка'],
  [/(?<=..)сі$/, 'ха'],
  // Verbs: the infinitive and the past, and then the present.
  [/(?<=.{3})(?:[ую]в)?[аяиіу](?:ти|в|л[аио])(?:с[ья])?$/, 'а'],
  [/(?<=.{3})(?:[ауюя](?:ю|ють|є(?:ш|мо|те|ть)?)|[аиуяю]ть|[еи](?:ш|мо|те))(?:с[ья])?$/, 'а'],
];

/** A light stemmer. The library's keeps state between calls, and leaves the sounds that change within a stem. */
function stem(word: string): string {
  return levelled(word.replace(CASE_ENDING, ''), ALTERNATIONS);
}

export default {
  name: 'ukrainian',
  version: 1,
  notes: true,
  decimalComma: true,
  stem,
  readings: readingsBy(DOUBTFUL),
  stopWords: STOP_WORDS.split(/\s+/),
} satisfies Language;
