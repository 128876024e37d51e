import { checkFunction } from '../base/options.js';
import type { Analyzer } from './analyzer.js';
import { checkIdentity } from './create-analyzer.js';
import { withFastPath } from './fast-paths.js';
import { fold, tidy } from './fold.js';
import { stagedAnalyzer } from './staged-analyzer.js';
import { standardAnalyzer } from './standard.js';
import type { WordForms } from './stem-writer.js';
import type { TokenFilter } from './token.js';
import { standardTokenizer } from './tokenizers.js';

/** What sets a language's analyzer apart from `standard`. It is plain data, and needs nothing else from Quern. */
export interface Language {
  /** The analyzer's name. */
  readonly name: string;
  /** From 1. Raise it whenever `stem` or `lowercase` changes its output. */
  readonly version: number;
  /** Takes a word in small letters with its accents, composed (NFC). */
  readonly stem?: (word: string) => string;
  /** In small letters, with their accents. They affect only ranking, so the list can change within a version. */
  readonly stopWords?: readonly string[];
  /** Default: `toLowerCase`. */
  readonly lowercase?: (word: string) => string;
}

/**
 * `standard` with a language's stemming and stop words.
 *
 * A stemmer needs a word's accents, and many people leave them out. So a word whose stem would differ without them is
 * indexed and searched under both stems, and every way to write it shares the second.
 */
export function languageAnalyzer(language: Language): Analyzer & { readonly language: Language } {
  checkIdentity(language);
  if (language.stem !== undefined) checkFunction(language.stem, `The stemmer of ${language.name}`);
  const { name, stem, stopWords = [], lowercase = (word) => word.toLowerCase() } = language;
  // Both versions only rise, so their sum changes whenever either does.
  const version = language.version + standardAnalyzer.version - 1;
  const stops = new Set(stopWords.flatMap((word) => [word, fold(word)]));
  const spell = (word: string): string => lowercase(tidy(word));

  function formsOf(word: string): WordForms {
    const surface = fold(word);
    if (!stem) return [surface, surface, surface];
    const spelling = spell(word);
    const plainStem = fold(stem(surface)) || surface;
    return [surface, spelling === surface ? plainStem : fold(stem(spelling)) || surface, plainStem];
  }

  const filter: TokenFilter = function* (tokens) {
    for (const token of tokens) {
      const [surface, ...stems] = formsOf(token.term);
      const stop = stops.has(spell(token.term));
      for (const term of stems) yield { ...token, term, surface, stop };
    }
  };
  filter.normalize = fold;
  filter.stems = stem !== undefined;

  const staged = stagedAnalyzer(name, version, standardTokenizer, filter);
  return { ...withFastPath(staged, stem && formsOf), language };
}
