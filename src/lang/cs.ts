import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';
import { type Alternations, levelled } from './alternations.js';

const STOP_WORDS = `a aby ale ani ano asi až bez bude budou by byl byla byli bylo byly být co což či do ho i jak jaká jaké
  jako jaký já je jeho jej její jejich jen ještě ji již jsem jsi jsme jsou jste k kam kde kdo kdy když ke která které
  který kteří ku má mají mezi mě mi mít mnou mu můj my na nad nám nás náš ne nebo není než ní o od on ona oni ono pak po
  pod podle pokud pro proč proto protože před přes při s se si své svůj ta tak také tato te tedy ten tento tím to tohoto
  tom toto tu ty tyto u už v vám vás váš ve však vy z za ze že`;

/** The endings of nouns and adjectives, without accents. Each leaves a stem of at least three letters. */
const CASE_ENDING =
  /(?<=.{3})(?:atech|etem|atum|[eiy]ch|[ei]ho|[aeiy]mi|[ei]mu|et[ei]|at[ay]|ov[ei]|ama|[aeiuy]m|at|es|os|us|mi|ou|[aeiouy])$/;
const POSSESSIVE_ENDING = /(?<=.{4})(?:ov|in|uv)$/;

const ALTERNATIONS: Alternations = [
  [/čt$/, 'ck'],
  [/št$/, 'sk'],
  [/[cč]$/, 'k'],
  [/[zž]$/, 'h'],
  // The fleeting e of zámek and zámku.
  [/(?<=..)e(?=.$)/, ''],
  // The ů of stůl and stolu.
  [/ů(?=.$)/, 'o'],
];

/** A light stemmer after Dolamic and Savoy: it removes case and possessive endings, and leaves verbs and derivation. */
function stem(word: string): string {
  const plain = word.replace(/[á-ž]/g, (letter) => letter.normalize('NFD')[0]);
  const { length } = plain.replace(CASE_ENDING, '').replace(POSSESSIVE_ENDING, '');
  return levelled(word.slice(0, length), ALTERNATIONS);
}

export default {
  name: 'czech',
  ...SECOND_VERSION,
  decimalComma: true,
  stem,
  stopWords: STOP_WORDS.split(/\s+/),
} satisfies Language;
