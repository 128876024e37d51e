import type { Analyzer } from './analyzer.js';
import { withFastPath } from './fast-paths.js';
import { foldFilter } from './filters.js';
import { stagedAnalyzer } from './staged-analyzer.js';
import { standardTokenizer } from './tokenizers.js';

/** The default: words of any script, folded, with no stemming and no stop words. */
export const standardAnalyzer: Analyzer = withFastPath(stagedAnalyzer('standard', 1, standardTokenizer, foldFilter));
