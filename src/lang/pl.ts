import { fold } from '../analysis/fold.js';
import type { Language } from '../analysis/language.js';
import { type Alternations, levelled, readingsBy } from './alternations.js';

const STOP_WORDS = `a aby albo ale ani aż bez bo by być był była było były będzie ci co czy dla do gdy gdzie go i ich im ja jak
  jako je jego jej jest jeszcze jeśli już kiedy kto która które który ku lub ma mi mnie mu my na nad nas nie niż o od on ona
  one oni ono oraz po pod przed przez przy się są ta tak także tam te tego tej ten też to tu ty tych tylko tym u w we więc
  wy z za ze że żeby`;

/** The endings of nouns and adjectives, without accents, and with the i that softens the consonant before them. */
const CASE_ENDING = /(?<=.{3})(?:i?(?:ami|ach|owi|owie|ego|emu|ej|[aeiouy])|[iy](?:ch|mi?))$/;

const ALTERNATIONS: Alternations = [
  // These are endings too, and so must go where they are a stem's own: system, systemu.
  [/(?<=.{3})i?(?:om|ow|em)$/, ''],
  [/(?<=.{3})i?(?:om|em)$/, ''],
  [/rz$/, 'r'],
  [/dz$/, 'd'],
  // The fleeting e of książek, okien and chłopiec.
  [/(?<=[aeiouy].*[^aeiouy])i?e(?=[cklnr]$)/, ''],
];

/** What an ending may hide, or may not: kocie is of kot, but zdjęcie is a word as it stands. */
const DOUBTFUL: Alternations = [
  [/(?<=.[^s])cie$/, 'ta'],
  [/(?<=..)scie$/, 'sta'],
  [/iescie$/, 'iasta'],
  [/(?<=..)c[ey]$/, 'ka'],
  [/(?<=..)dz[ey]$/, 'ga'],
  // Verbs: the infinitive and the past, and then the present.
  [/(?<=.{3})(?:ow|yw|iw)?(?:[aiy]|i?e)(?:c|l[aeioy]?(?:[ms]|smy|scie|by[ms]?|bysmy|byscie)?)$/, 'a'],
  [/(?<=.{3})(?:uj(?:a|e(?:sz|my|cie)?)?|aja?|am|(?:[aiy]|i?e)(?:sz|my|cie))$/, 'a'],
];

/** A light stemmer. It works without accents, which also come and go as a word is declined: stół, stołu, stole. */
function stem(word: string): string {
  // błąd, błędu.
  const plain = fold(word.replace(/ą(?=(?:[bcdż]|dz)(?:[aeiouyąę]|ów|om|em|ami|ach)?$)/, 'ę'));
  return levelled(plain.replace(CASE_ENDING, ''), ALTERNATIONS);
}

export default {
  name: 'polish',
  version: 1,
  notes: true,
  decimalComma: true,
  stem,
  readings: readingsBy(DOUBTFUL),
  stopWords: STOP_WORDS.split(/\s+/),
} satisfies Language;
