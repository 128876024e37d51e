import type { Analyzer } from './analyzer.js';
import { ngramTokenizer } from './ngrams.js';
import { stagedAnalyzer } from './staged-analyzer.js';
import { keywordTokenizer, whitespaceTokenizer } from './tokenizers.js';

/** The whole text as one term, unchanged. */
export const keywordAnalyzer: Analyzer = stagedAnalyzer('keyword', 1, keywordTokenizer);

/** Splits at white space and changes nothing. */
export const whitespaceAnalyzer: Analyzer = stagedAnalyzer('whitespace', 1, whitespaceTokenizer);

/** Finds any substring, however short, with the folding of `standard`. */
export const ngramAnalyzer: Analyzer = stagedAnalyzer('ngram', 1, ngramTokenizer());
