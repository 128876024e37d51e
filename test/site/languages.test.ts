import { expect, test } from 'vitest';
import { languagesOf } from '../../src/ingest/site/languages.js';

/** Each page is `TAG PATH`. */
test.each([
  [['en /a', 'en-US /b', ' /c'], {}],
  [['en /a', 'en /b', 'de-DE /de/a', ' /c', '../x /d', 'und /e'], { en: '/a /b /c /d /e', 'de-de': '/de/a' }],
  [['en /a', 'de /de/a', 'de-AT /de/b'], { 'de de-at': '/de/a /de/b', en: '/a' }],
  [['en /a', 'en-GB /en_GB/a'], { en: '/a', 'en-gb': '/en_GB/a' }],
  [['zh-CN /a', 'zh-Hans /b', 'zh-TW /c'], { 'zh-cn zh-hans': '/a /b', 'zh-tw': '/c' }],
  [['pt /a', 'pt-BR /b'], { pt: '/a', 'pt-br': '/b' }],
])('the languages of %j', (pages, expected) => {
  const sections = pages.map((text) => text.split(' ')).map(([lang, page]) => ({ lang: lang || undefined, page }));
  const found = languagesOf(sections).map((one) => [
    one.tags.join(' '),
    one.sections.map(({ page }) => page).join(' '),
  ]);
  expect(Object.fromEntries(found)).toEqual(expected);
});
