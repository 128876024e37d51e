import type { Language } from '../analysis/language.js';

/** Each is written out, so that a bundler can follow it. */
const MODULES: Record<string, () => Promise<{ default: Language }>> = {
  czech: () => import('./cs.js'),
  danish: () => import('./da.js'),
  german: () => import('./de.js'),
  greek: () => import('./el.js'),
  english: () => import('./en.js'),
  spanish: () => import('./es.js'),
  finnish: () => import('./fi.js'),
  french: () => import('./fr.js'),
  hungarian: () => import('./hu.js'),
  italian: () => import('./it.js'),
  japanese: () => import('./ja.js'),
  korean: () => import('./ko.js'),
  dutch: () => import('./nl.js'),
  norwegian: () => import('./no.js'),
  portuguese: () => import('./pt.js'),
  brazilian: () => import('./pt-br.js'),
  romanian: () => import('./ro.js'),
  russian: () => import('./ru.js'),
  swedish: () => import('./sv.js'),
  turkish: () => import('./tr.js'),
  chinese: () => import('./zh.js'),
};

/** Imports one of the languages that Quern ships, by the name of its analyzer. For Node, where they are all at hand. */
export async function loadShippedLanguage(name: string): Promise<Language | undefined> {
  return Object.hasOwn(MODULES, name) ? (await MODULES[name]()).default : undefined;
}
