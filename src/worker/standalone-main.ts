import { LANGUAGES } from '../lang/catalog.js';
import { startHost } from './host.js';

const beside = (path: string) => new URL(path, import.meta.url).href;

startHost(
  {},
  {
    languageUrl(analyzer) {
      const language = LANGUAGES.find(({ name }) => name === analyzer);
      return language && beside(`lang/${language.code}.js`);
    },
    loadParts: () => import(beside('parts.js')),
  },
);
