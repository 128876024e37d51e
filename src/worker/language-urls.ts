type LanguageUrls = Record<string, string | undefined>;

const scope = globalThis as Record<symbol, LanguageUrls>;
const key = Symbol.for('quern.languages');
scope[key] ??= Object.create(null) as LanguageUrls;

/**
 * Where each imported language's code is, by the name of its analyzer. A page cannot hand functions to a worker, so
 * `quern-search/lang/*` records a URL here. It is global so that any two copies or chunks of the package agree.
 */
export const languageUrls = scope[key];
