import { DEFAULT_LIMITS } from '../base/limits.js';
import type { Analyzer } from './analyzer.js';
import { isLongerThan } from './characters.js';
import { toQueryWords } from './query-words.js';
import type { AnalysisContext, Token, TokenFilter, Tokenizer } from './token.js';
import { SURFACE } from './token-buffer.js';

/**
 * An analyzer that runs a tokenizer, and then a filter if there is one; the last says how it normalizes and whether it
 * stems. It trusts them: `createAnalyzer` is for the stages that users write.
 */
export function stagedAnalyzer(name: string, version: number, tokenizer: Tokenizer, filter?: TokenFilter): Analyzer {
  const { stems = false, normalize = (text: string) => text } = filter ?? tokenizer;

  function tokensOf(text: string, context: AnalysisContext): Iterable<Token> {
    const tokens = tokenizer(text, context);
    return indexable(filter?.(tokens, context) ?? tokens, stems, context.maxTokenLength);
  }

  return {
    name,
    version,
    stems,
    analyze(text, buffer) {
      buffer.clear();
      const context = { forQuery: false, maxTokenLength: buffer.maxTokenLength };
      for (const { term, surface = term, position, start, end, span } of tokensOf(text, context)) {
        buffer.push(term, position, start, end, span);
        if (stems) buffer.push(surface, position, start, end, span, SURFACE);
      }
    },
    queryWords: (text, maxTokenLength = DEFAULT_LIMITS.tokenLength) =>
      toQueryWords(tokensOf(text, { forQuery: true, maxTokenLength })),
    normalize,
  };
}

/** Drops the tokens that are empty, too long or repeated. */
function* indexable(tokens: Iterable<Token>, stems: boolean, maxLength: number) {
  let last = 0;
  const atPosition = new Set<string>();
  for (const token of tokens) {
    const { start, end, position, span = 1 } = token;
    if (position > last) atPosition.clear();
    last = position;
    if (token.term === '' || isLongerThan(maxLength, token.surface ?? token.term)) continue;
    const term = storable(token.term);
    const key = span === 1 ? term : `\0${span} ${term}`;
    if (atPosition.has(key)) continue;
    atPosition.add(key);
    const surface = stems ? storable(token.surface || term) : undefined;
    yield { term, surface, start, end, position, span, stop: token.stop, gram: token.gram };
  }
}

/** Replaces lone surrogates, and a first character that the index keeps for its own markers. */
function storable(term: string): string {
  return term.replace(/^[\0-\b]|\p{Cs}/gu, '\ufffd');
}
