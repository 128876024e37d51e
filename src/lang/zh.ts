import type { Language } from '../analysis/language.js';

/** Searched by characters and bigrams, as in `standard`. */
export default { name: 'chinese', version: 1 } satisfies Language;
