import { LANGUAGES } from '../lang/catalog.js';
import { startHost } from './host.js';

startHost({}, (analyzer) => {
  const language = LANGUAGES.find(({ name }) => name === analyzer);
  return language && new URL(`./lang/${language.code}.js`, import.meta.url).href;
});
