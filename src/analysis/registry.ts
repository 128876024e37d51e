import { ArgumentError, quote } from '../base/errors.js';
import { checkFunction } from '../base/options.js';
import type { Analyzer } from './analyzer.js';
import { checkIdentity } from './create-analyzer.js';
import { english } from './english.js';
import { type Language, languageAnalyzer } from './language.js';
import { keywordAnalyzer, ngramAnalyzer, whitespaceAnalyzer } from './simple.js';
import { standardAnalyzer } from './standard.js';

const RESERVED = [standardAnalyzer, whitespaceAnalyzer, keywordAnalyzer, ngramAnalyzer];

const analyzers = new Map([...RESERVED, languageAnalyzer(english)].map((analyzer) => [analyzer.name, analyzer]));

/** The analyzer that schemas mean by this name, if it is built in or registered. */
export function findAnalyzer(name: string): Analyzer | undefined {
  return analyzers.get(name);
}

/** Whether no user can have given this name to an analyzer of their own. */
export function isBuiltIn(name: string): boolean {
  return RESERVED.some((builtIn) => builtIn.name === name);
}

/** Lets schemas name `analyzer`, in this thread. It takes the place of a language or a custom one of the same name. */
export function registerAnalyzer(analyzer: Analyzer): void {
  checkIdentity(analyzer);
  for (const method of ['analyze', 'queryWords', 'normalize'] as const) {
    checkFunction(analyzer[method], `An analyzer, such as createAnalyzer() returns, has ${method}, which`);
  }
  if (isBuiltIn(analyzer.name) && !RESERVED.includes(analyzer)) {
    throw new ArgumentError(`${quote(analyzer.name)} is a built-in analyzer. Give yours another name.`);
  }
  analyzers.set(analyzer.name, analyzer);
}

/** Fetches the language whose analyzer has this name, or gives `undefined` if it knows of none. */
export type LanguageLoader = (name: string) => Promise<Language | undefined>;

let loader: LanguageLoader | undefined;

export function setLanguageLoader(load: LanguageLoader): void {
  loader = load;
}

/** Registers the languages that these fields name, as far as the loader has them. The fields may be unchecked input. */
export async function loadLanguages(fields: readonly unknown[]): Promise<void> {
  const names = new Set(fields.map((field) => (field as { analyzer?: unknown } | null)?.analyzer));
  await Promise.all(
    [...names].map(async (name) => {
      const language = typeof name === 'string' && !analyzers.has(name) && (await loader?.(name));
      if (language) analyzers.set(language.name, languageAnalyzer(language));
    }),
  );
}
