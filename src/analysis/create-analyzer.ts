import { ArgumentError, quote } from '../base/errors.js';
import { DEFAULT_LIMITS } from '../base/limits.js';
import { checkFunction } from '../base/options.js';
import type { Analyzer } from './analyzer.js';
import { isLongerThan } from './characters.js';
import { toQueryWords } from './query-words.js';
import type { AnalysisContext, Token, TokenFilter, Tokenizer } from './token.js';
import { SURFACE } from './token-buffer.js';

/** What `createAnalyzer` makes an analyzer of. */
export interface AnalyzerDefinition {
  /** What schemas call the analyzer. */
  name: string;
  /** Raise it whenever the analyzer's output changes, so that older indexes are refused and not silently missed. */
  version: number;
  tokenizer: Tokenizer;
  /** Applied in order. */
  filters?: readonly TokenFilter[];
}

/** An analyzer that runs a tokenizer and then filters, over documents and queries alike. */
export function createAnalyzer(definition: AnalyzerDefinition): Analyzer {
  checkIdentity(definition);
  const { name, version, tokenizer, filters = [] } = definition;
  if (!Array.isArray(filters)) throw new ArgumentError(`filters must be an array, not ${quote(filters)}.`);
  const stages: (Tokenizer | TokenFilter)[] = [tokenizer, ...filters];
  for (const stage of stages) checkFunction(stage, `The tokenizer and each filter of analyzer ${quote(name)}`);
  const stems = stages.some((stage) => stage.stems);

  function tokensOf(text: string, context: AnalysisContext): Iterable<Token> {
    let tokens = checkIterable(tokenizer(text, context), name);
    for (const filter of filters) tokens = checkIterable(filter(tokens, context), name);
    return indexable(tokens, name, stems, text.length, context.maxTokenLength);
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
    normalize: (text) => stages.reduce((term, stage) => stage.normalize?.(term) ?? term, text),
  };
}

export function checkIdentity(analyzer: Pick<Analyzer, 'name' | 'version'>): void {
  if (typeof analyzer?.name === 'string' && analyzer.name !== '' && Number.isSafeInteger(analyzer.version)) return;
  throw new ArgumentError("An analyzer needs a name and an integer version, as in { name: 'codes', version: 1 }.");
}

function checkIterable(tokens: Iterable<Token>, name: string): Iterable<Token> {
  if (typeof tokens?.[Symbol.iterator] === 'function') return tokens;
  throw new ArgumentError(`A tokenizer or filter of analyzer ${quote(name)} returned ${quote(tokens)}, not tokens.`);
}

/** Holds tokens to what an index needs: it drops the empty, the over-long and the repeated, and refuses the misplaced. */
function* indexable(tokens: Iterable<Token>, name: string, stems: boolean, textLength: number, maxLength: number) {
  let last = 0;
  const atPosition = new Set<string>();
  for (const token of tokens) {
    const { start, end, position, span = 1 } = token;
    const isInText = start >= 0 && start <= end && end <= textLength;
    const isInOrder = Number.isInteger(position + span) && position >= last && span >= 1;
    if (typeof token.term !== 'string' || !isInText || !isInOrder) {
      throw new ArgumentError(
        `Analyzer ${quote(name)} gave a bad token, ${quote(token.term)}. A token needs a string term, a start and an ` +
          'end within the text, and an integer position that never decreases.',
      );
    }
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
