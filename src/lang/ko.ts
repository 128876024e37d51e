import type { Language } from '../analysis/language.js';

/** Searched by characters and bigrams, as in `standard`. */
export default { name: 'korean', version: 1 } satisfies Language;
