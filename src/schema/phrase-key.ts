import { standardAnalyzer } from '../analysis/standard.js';

/** What a whole value is completed by: folded as words are, with one space between words and none before the first. */
export function phraseKey(value: string): string {
  return standardAnalyzer.normalize(value).replace(/\s+/g, ' ').trimStart();
}
