import type { Analyzer } from './analyzer.js';
import { createAnalyzer } from './create-analyzer.js';
import { withFastPath } from './fast-paths.js';
import { foldFilter } from './filters.js';
import { standardTokenizer } from './tokenizers.js';

/** The default: words of any script, folded, with no stemming and no stop words. */
export const standardAnalyzer: Analyzer = withFastPath(
  createAnalyzer({ name: 'standard', version: 1, tokenizer: standardTokenizer, filters: [foldFilter] }),
);
