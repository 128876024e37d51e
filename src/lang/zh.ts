import type { Language } from '../analysis/language.js';
import { SECOND_VERSION } from '../analysis/versions.js';

/** Searched by characters and bigrams, as in `standard`. */
export default { name: 'chinese', ...SECOND_VERSION } satisfies Language;
