import { type Analyzer, type Language, languageAnalyzer } from '../../src/analysis/public.js';
import { LANGUAGES } from '../../src/lang/catalog.js';
import { builtIn } from './tokens.js';

/** The module of each language in the catalog, in its order. */
export const languages: Language[] = await Promise.all(
  LANGUAGES.map(async ({ code }) => (await import(`../../src/lang/${code}.ts`)).default),
);

export const shippedAnalyzers: Analyzer[] = [
  ...['standard', 'whitespace', 'keyword', 'ngram'].map(builtIn),
  ...languages.map(languageAnalyzer),
];

export function shipped(name: string): Analyzer {
  return shippedAnalyzers.find((analyzer) => analyzer.name === name) ?? builtIn(name);
}
