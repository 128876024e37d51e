import type { Analyzer } from './analyzer.js';
import { languageAnalyzer } from './language.js';
import { SECOND_VERSION } from './versions.js';

/** The default: words of any script, folded, with no stemming and no stop words. */
export const standardAnalyzer: Analyzer = languageAnalyzer({ name: 'standard', ...SECOND_VERSION });
