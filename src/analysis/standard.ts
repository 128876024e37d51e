import type { Analyzer } from './analyzer.js';
import { createAnalyzer } from './create-analyzer.js';
import { foldFilter } from './filters.js';
import { TermWriter } from './term-writer.js';
import { standardTokenizer } from './tokenizers.js';

/** The default: words of any script, folded, with no stemming and no stop words. */
export const standardAnalyzer: Analyzer = {
  ...createAnalyzer({ name: 'standard', version: 1, tokenizer: standardTokenizer, filters: [foldFilter] }),
  // The same tokens as those stages give, with no string or object for any of them.
  analyze: (text, tokens) => new TermWriter(tokens, true).write(text),
};
