import { startHost } from './host.js';
import { loadFastPaths } from './standalone-fast-paths.js';

const beside = (path: string) => new URL(path, import.meta.url).href;

startHost(
  {},
  {
    async languageUrl(analyzer) {
      const language = (await import('../lang/catalog.js')).LANGUAGES.find(({ name }) => name === analyzer);
      return language && beside(`lang/${language.code}.js`);
    },
    loadParts: () => Promise.all([loadFastPaths(), import(beside('parts.js'))]),
  },
);
