import type { Language } from '../analysis/language.js';

/** Each is written out, so that a bundler can follow it. */
const MODULES: Record<string, () => Promise<{ default: Language }>> = {
  arabic: () => import('./ar.js'),
  czech: () => import('./cs.js'),
  danish: () => import('./da.js'),
  german: () => import('./de.js'),
  greek: () => import('./el.js'),
  english: () => import('./en.js'),
  spanish: () => import('./es.js'),
  finnish: () => import('./fi.js'),
  french: () => import('./fr.js'),
  irish: () => import('./ga.js'),
  hebrew: () => import('./he.js'),
  hindi: () => import('./hi.js'),
  hungarian: () => import('./hu.js'),
  armenian: () => import('./hy.js'),
  indonesian: () => import('./id.js'),
  italian: () => import('./it.js'),
  japanese: () => import('./ja.js'),
  korean: () => import('./ko.js'),
  lithuanian: () => import('./lt.js'),
  nepali: () => import('./ne.js'),
  dutch: () => import('./nl.js'),
  norwegian: () => import('./no.js'),
  polish: () => import('./pl.js'),
  portuguese: () => import('./pt.js'),
  brazilian: () => import('./pt-br.js'),
  romanian: () => import('./ro.js'),
  russian: () => import('./ru.js'),
  serbian: () => import('./sr.js'),
  swedish: () => import('./sv.js'),
  tamil: () => import('./ta.js'),
  turkish: () => import('./tr.js'),
  ukrainian: () => import('./uk.js'),
  chinese: () => import('./zh.js'),
};

/** Imports one of the languages that Quern ships, by the name of its analyzer. For Node, where they are all at hand. */
export async function loadShippedLanguage(name: string): Promise<Language | undefined> {
  return Object.hasOwn(MODULES, name) ? (await MODULES[name]()).default : undefined;
}
