import { LANGUAGES } from './lang/catalog.js';
import { languageSources } from './worker/language-sources.js';

export * from './browser.js';

// Every language lies beside this file, so none needs an import.
for (const { code, name } of LANGUAGES) {
  const url = () => new URL(`lang/${code}.js`, import.meta.url).href;
  languageSources[name] ??= { url, load: () => import(/* webpackIgnore: true */ /* @vite-ignore */ url()) };
}
