import type { Analyzer, QueryWord } from './analyzer.js';
import { TokenBuffer } from './token-buffer.js';

/** An analyzer whose tokens are the matches of `pattern`, each folded with `normalize`. */
export function patternAnalyzer(
  name: string,
  pattern: RegExp,
  normalize: (text: string) => string,
  stem?: (word: string) => string,
): Analyzer {
  const analyze = (text: string, tokens: TokenBuffer): void => {
    tokens.clear();
    let position = 0;
    for (const { 0: word, index } of text.matchAll(pattern)) {
      const term = normalize(word);
      if (term === '' || term.length > tokens.maxTokenLength) continue;
      tokens.push(stem ? stem(term) : term, position, index, index + word.length);
      if (stem) tokens.push(term, position, index, index + word.length, 1, 1);
      position++;
    }
  };
  const queryWords = (text: string, maxTokenLength?: number): QueryWord[] => {
    const tokens = new TokenBuffer(maxTokenLength);
    analyze(text, tokens);
    const words: QueryWord[] = [];
    for (let i = 0; i < tokens.count; i += stem ? 2 : 1) {
      const surface = stem && tokens.term(i + 1);
      const parts = [{ term: tokens.term(i), surface, position: tokens.positions[i], span: 1, stop: false }];
      words.push({ kind: 'word', start: tokens.starts[i], end: tokens.ends[i], parts, wholes: [], minimumParts: 1 });
    }
    return words;
  };
  return { name, version: 0, stems: stem !== undefined, analyze, queryWords, normalize };
}

export const keywordAnalyzer = patternAnalyzer('keyword', /[^\0-\b].*/gs, (text) => text);
export const whitespaceAnalyzer = patternAnalyzer('whitespace', /[^\s\0-\b]+/g, (text) => text);
