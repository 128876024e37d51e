import type { Language } from '../analysis/language.js';
import portuguese from './pt.js';

/** Snowball's Portuguese stemmer covers the endings of both countries. */
export default { ...portuguese, name: 'brazilian' } satisfies Language;
