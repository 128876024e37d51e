import { closestTag } from './page-language.js';

/** What the element says. `{}` stands for a value, and `results-FORM` is `results` for one plural form. */
export type Labels = Record<Exclude<keyof typeof ENGLISH, 'results-one'>, string> & Partial<Record<string, string>>;

export const ENGLISH = {
  search: 'Search',
  close: 'Close',
  loading: 'Searching…',
  'results-one': '{} result',
  results: '{} results',
  empty: 'No results for “{}”',
  suggestion: 'Did you mean “{}”?',
  more: 'More results',
  widen: 'Search all languages',
  offline: 'You are offline. Connect to search.',
  error: 'Search is unavailable.',
  retry: 'Try again',
};

/** A language model made these translations, and no speaker has checked them. Each is named, so that bundlers find it. */
const TRANSLATIONS: Record<string, () => Promise<{ default: Labels }>> = {
  ar: () => import('./labels/ar.js'),
  bg: () => import('./labels/bg.js'),
  cs: () => import('./labels/cs.js'),
  da: () => import('./labels/da.js'),
  de: () => import('./labels/de.js'),
  el: () => import('./labels/el.js'),
  es: () => import('./labels/es.js'),
  fi: () => import('./labels/fi.js'),
  fr: () => import('./labels/fr.js'),
  ga: () => import('./labels/ga.js'),
  he: () => import('./labels/he.js'),
  hi: () => import('./labels/hi.js'),
  hu: () => import('./labels/hu.js'),
  hy: () => import('./labels/hy.js'),
  id: () => import('./labels/id.js'),
  it: () => import('./labels/it.js'),
  ja: () => import('./labels/ja.js'),
  ko: () => import('./labels/ko.js'),
  lt: () => import('./labels/lt.js'),
  ne: () => import('./labels/ne.js'),
  nl: () => import('./labels/nl.js'),
  no: () => import('./labels/no.js'),
  pl: () => import('./labels/pl.js'),
  pt: () => import('./labels/pt.js'),
  'pt-br': () => import('./labels/pt-br.js'),
  ro: () => import('./labels/ro.js'),
  ru: () => import('./labels/ru.js'),
  sr: () => import('./labels/sr.js'),
  'sr-latn': () => import('./labels/sr-latn.js'),
  sv: () => import('./labels/sv.js'),
  ta: () => import('./labels/ta.js'),
  tr: () => import('./labels/tr.js'),
  uk: () => import('./labels/uk.js'),
  zh: () => import('./labels/zh.js'),
  'zh-hant': () => import('./labels/zh-hant.js'),
};

/** Tags that are served by another's translation. */
const ALIASES: Record<string, string> = {
  nb: 'no',
  nn: 'no',
  iw: 'he',
  cmn: 'zh',
  yue: 'zh-hant',
  'zh-hk': 'zh-hant',
  'zh-mo': 'zh-hant',
  'zh-tw': 'zh-hant',
};

/** The labels for a language tag, if there is a translation. */
export async function loadLabels(tag: string): Promise<Labels | undefined> {
  const code = closestTag(tag, Object.keys({ ...TRANSLATIONS, ...ALIASES }));
  return code === undefined ? undefined : (await TRANSLATIONS[ALIASES[code] ?? code]()).default;
}
