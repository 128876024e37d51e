import type { Analyzer } from './analyzer.js';
import { createAnalyzer } from './create-analyzer.js';
import { ngramTokenizer } from './ngrams.js';
import { keywordTokenizer, whitespaceTokenizer } from './tokenizers.js';

/** The whole text as one term, unchanged. */
export const keywordAnalyzer: Analyzer = createAnalyzer({ name: 'keyword', version: 1, tokenizer: keywordTokenizer });

/** Splits at white space and changes nothing. */
export const whitespaceAnalyzer: Analyzer = createAnalyzer({
  name: 'whitespace',
  version: 1,
  tokenizer: whitespaceTokenizer,
});

/** Finds any substring, however short, with the folding of `standard`. */
export const ngramAnalyzer: Analyzer = createAnalyzer({ name: 'ngram', version: 1, tokenizer: ngramTokenizer() });
