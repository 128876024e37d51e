import type { Language } from '../analysis/language.js';
import { LANGUAGES } from './catalog.js';

/** Imports one of the languages that Quern ships, by the name of its analyzer. For Node, where they are all at hand. */
export async function loadShippedLanguage(name: string): Promise<Language | undefined> {
  const code = LANGUAGES.find((language) => language.name === name)?.code;
  return code && (await import(/* @vite-ignore */ `./${code}.js`)).default;
}
