import type { Analyzer } from './analyzer.js';
import { StemCache, StemWriter, type WordForms } from './stem-writer.js';
import { TermWriter } from './term-writer.js';

/**
 * Gives `standard`, or a language that stems by `formsOf`, an `analyze` that writes the same tokens as its stages do,
 * with no string or object for any of them.
 */
export function withFastPath(staged: Analyzer, formsOf?: (word: string) => WordForms): Analyzer {
  if (!formsOf) return { ...staged, analyze: (text, tokens) => new TermWriter(tokens, true).write(text) };
  const cache = new StemCache(formsOf);
  return { ...staged, analyze: (text, tokens) => new StemWriter(tokens, cache).write(text) };
}
