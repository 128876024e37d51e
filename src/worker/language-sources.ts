import type { Language } from '../analysis/language.js';

/** Where a language's code is. Neither is looked for until a schema names the language. */
interface LanguageSource {
  /** For a worker, to which a page cannot hand functions. */
  url(): string;
  /** For this thread. A bundler makes it a chunk, or puts it in its one file. */
  load(): Promise<{ default: Language }>;
}

type LanguageSources = Record<string, LanguageSource | undefined>;

const scope = globalThis as Record<symbol, LanguageSources>;
const key = Symbol.for('quern.languageSources');
scope[key] ??= Object.create(null) as LanguageSources;

/**
 * What `quern-search/lang/*` records, by the name of the language's analyzer. It is global so that any two copies or
 * chunks of the package agree.
 */
export const languageSources = scope[key];

export async function loadImportedLanguage(analyzer: string): Promise<Language | undefined> {
  return (await languageSources[analyzer]?.load())?.default;
}
