import { ArgumentError, quote } from '../base/errors.js';
import { checkFunction } from '../base/options.js';
import type { Analyzer } from './analyzer.js';
import { stagedAnalyzer } from './staged-analyzer.js';
import type { Token, TokenFilter, Tokenizer } from './token.js';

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

  const checked: Tokenizer = (text, context) => {
    let tokens = checkIterable(tokenizer(text, context), name);
    for (const filter of filters) tokens = checkIterable(filter(tokens, context), name);
    return wellPlaced(tokens, name, text.length);
  };
  checked.stems = stages.some((stage) => stage.stems);
  checked.normalize = (text) => stages.reduce((term, stage) => stage.normalize?.(term) ?? term, text);
  return stagedAnalyzer(name, version, checked);
}

export function checkIdentity(analyzer: Pick<Analyzer, 'name' | 'version'>): void {
  if (typeof analyzer?.name === 'string' && analyzer.name !== '' && Number.isSafeInteger(analyzer.version)) return;
  throw new ArgumentError("An analyzer needs a name and an integer version, as in { name: 'codes', version: 1 }.");
}

function checkIterable(tokens: Iterable<Token>, name: string): Iterable<Token> {
  if (typeof tokens?.[Symbol.iterator] === 'function') return tokens;
  throw new ArgumentError(`A tokenizer or filter of analyzer ${quote(name)} returned ${quote(tokens)}, not tokens.`);
}

function* wellPlaced(tokens: Iterable<Token>, name: string, textLength: number): Generator<Token> {
  let last = 0;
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
    last = position;
    yield token;
  }
}
