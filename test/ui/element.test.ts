// @vitest-environment happy-dom
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { NetworkError } from '../../src/base/errors.ts';
import { Engine } from '../../src/engine/engine.ts';
import { LANGUAGES } from '../../src/lang/catalog.ts';
import { RAMDirectory } from '../../src/store/ram-directory.ts';
import { linkOf } from '../../src/ui/hits.ts';
import { ENGLISH, loadLabels } from '../../src/ui/labels.ts';
import '../../src/ui.ts';
import { SCHEMA, SECTIONS } from './pages.ts';

const index = await Engine.open(new RAMDirectory(), { schema: SCHEMA });
await index.add([
  ...SECTIONS,
  { id: 'script', url: ' JavaScript:alert(1)', title: 'Trapdoor' },
  { id: 'unspaced', body: `${'𠮷'.repeat(40)}石臼` },
  { id: 'bare', body: ['A first paragraph.', `${'Many words come first and '.repeat(4)}then the hopper`] },
]);
afterAll(() => index.close());
afterEach(() => {
  document.body.replaceChildren();
  vi.restoreAllMocks();
});

function mount(attributes = {}, source = index) {
  const element = document.createElement('quern-search');
  for (const [name, value] of Object.entries({ root: 'https://example.com/manual', ...attributes })) {
    element.setAttribute(name, value);
  }
  element.index = source;
  document.body.append(element);
  const root = element.shadowRoot;
  const input = root.querySelector('input');
  const all = (selector) => [...root.querySelectorAll(selector)];
  const texts = (selector) => all(selector).map(({ textContent }) => textContent);
  const settled = async () => {
    await vi.waitUntil(() => !root.querySelector('.busy'), { interval: 1, timeout: 30_000 });
    return texts('[role=status]')[0];
  };
  const type = (text, init = {}) => {
    input.value = text;
    input.dispatchEvent(new InputEvent('input', { data: text, ...init }));
  };
  const search = (text) => {
    type(text);
    return settled();
  };
  const chosen = [];
  element.addEventListener('quern-select', (event) => {
    event.preventDefault();
    chosen.push(event.detail);
  });
  return { element, input, all, texts, settled, type, search, chosen };
}

function press(target, key, init = {}) {
  const event = new KeyboardEvent('keydown', { key, bubbles: true, composed: true, cancelable: true, ...init });
  target.dispatchEvent(event);
  return event;
}

/** An index whose searches end when the test says so, whether or not they were aborted. */
function slowIndex() {
  const calls = [];
  const search = (text, { signal, ...options }) =>
    new Promise((resolve, reject) => {
      calls.push({ text, signal, reject, finish: async () => resolve(await index.search(text, options)) });
    });
  return { calls, search, suggest: (text) => index.suggest(text) };
}

describe('results', () => {
  test('show the title, the heading and a snippet, with the matches marked', async () => {
    const { all, texts, search } = mount();
    expect(await search('granite')).toBe('1 result');
    expect([texts('.title'), texts('.heading'), texts('mark')]).toEqual([
      ['Choosing millstones'],
      ['Granite'],
      ['Granite', 'Granite'],
    ]);
    expect(all('a')[0].getAttribute('href')).toBe('https://example.com/manual/guide/stones.html#granite');
    expect(all('a')[0].lang).toBe('en');
  });

  test('start a snippet shortly before its match, or else at the start of the text', async () => {
    const { texts, search } = mount();
    await search('hopper');
    expect([texts('.name'), texts('.snippet'), texts('mark')]).toEqual([
      ['bare'],
      ['…\u2060words come first and then the hopper'],
      ['hopper'],
    ]);
    await search('石臼');
    expect(texts('.snippet')).toEqual([`…\u2060${'𠮷'.repeat(12)}石臼`]);
    await search('porridge');
    expect(texts('.snippet')).toEqual(['Set the mill wide, since oats should not become flour.']);
  });

  test('keep documents and queries as text', async () => {
    const { all, texts, search } = mount();
    await search('alert');
    expect(texts('.title')).toEqual(['<img src=x onerror=alert(1)> & co']);
    expect(texts('.snippet')).toEqual(['A tag <b>such</b> as <script>alert(1)</script>.']);
    expect(all('img, b, script')).toEqual([]);
    expect(await search('<var>$&{}')).toBe('No results for “<var>$&{}”');
    expect(all('var')).toEqual([]);
  });

  test('are no link if their url is a script, but can still be chosen', async () => {
    const { input, all, search, chosen } = mount();
    await search('trapdoor');
    expect(all('a').map((option) => option.hasAttribute('href'))).toEqual([false]);
    press(input, 'Enter');
    expect(chosen).toMatchObject([{ hit: { id: 'script' }, url: undefined }]);
  });

  test.each([
    ['/a/b.html#c', 'https://example.com/manual/a/b.html#c'],
    ['a.html', 'https://example.com/manual/a.html'],
    ['/', 'https://example.com/manual/'],
    ['/Help:Contents', 'https://example.com/manual/Help:Contents'],
    ['http://example.org/a', 'http://example.org/a'],
    ['javascript:alert(1)', undefined],
    ['\x01java\nscript:alert(1)', undefined],
    ['data:text/html,hello', undefined],
    ['http://[', undefined],
    [['javascript:alert(1)'], undefined],
  ])('link %j to %s', (url, link) => {
    expect(linkOf(url, new URL('https://example.com/manual/'))).toBe(link);
  });

  test('come `limit` at a time, and go when the text does', async () => {
    const { all, texts, search, settled } = mount({ limit: '2' });
    await search('grain oats');
    expect([all('.result').length, texts('.action')]).toEqual([2, ['More results']]);
    all('.action')[0].click();
    await settled();
    expect([all('.result').length, texts('.action')]).toEqual([3, []]);
    expect([await search('  '), all('a'), all('.panel')[0].hidden]).toEqual(['', [], true]);
  });
});

test('a filter takes any of its ticked values, and keeps one that has no hits', async () => {
  const { all, texts, search, settled } = mount({ facets: 'filters.topic', 'text-filter-topic': 'Part' });
  const toggle = (value) => {
    all('.filter')
      .find(({ textContent }) => textContent === value)
      .click();
    return settled();
  };
  await search('flour');
  expect([texts('.legend'), texts('.filter')]).toEqual([['Part'], ['Guide', 'History', 'Recipes']]);
  expect([await toggle('Recipes'), await toggle('History'), await toggle('Recipes')]).toEqual([
    '3 results',
    '4 results',
    '1 result',
  ]);
  expect(await search('granite')).toBe('No results for “granite”');
  expect(texts('[aria-pressed=true]')).toEqual(['History']);
  expect(await toggle('History')).toBe('1 result');
});

test("a filter's values are in the order of the page's language", async () => {
  const shop = await Engine.open(new RAMDirectory(), { schema: SCHEMA });
  await shop.add(['Zange', 'Äpfel', 'birne'].map((topic) => ({ id: topic, title: 'Ware', filters: { topic } })));
  const { texts, search } = mount({ facets: 'filters.topic', lang: 'de' }, shop);
  await search('ware');
  expect(texts('.filter')).toEqual(['Äpfel', 'birne', 'Zange']);
});

test('the filter attribute holds for every search, and for what is on show when it changes', async () => {
  const { element, texts, search, settled } = mount({ filter: 'filters.topic:History' });
  await search('flour');
  expect(texts('.title')).toEqual(['A short history']);
  element.setAttribute('filter', 'filters.topic:Recipes');
  expect(await settled()).toBe('3 results');
});

describe('a slow search', () => {
  test('is aborted by the next, and its late answer is ignored', async () => {
    const slow = slowIndex();
    const { texts, type, settled } = mount({}, slow);
    type('rye');
    expect(texts('[role=status]')).toEqual(['Searching…']);
    await vi.waitUntil(() => slow.calls[0], { interval: 1 });
    type('oats');
    await vi.waitUntil(() => slow.calls[1], { interval: 1 });
    expect(slow.calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    await slow.calls[1].finish();
    await settled();
    await slow.calls[0].finish();
    await new Promise((resolve) => setTimeout(resolve));
    expect(texts('.title')).toEqual(['Porridge']);
  });

  test.each([
    [['Enter'], ['Porridge']],
    [['Enter', 'Escape'], []],
  ])('makes %j wait for its own results', async (keys, titles) => {
    const slow = slowIndex();
    const { element, input, type, search, settled, chosen } = mount();
    await search('rye');
    element.index = slow;
    type('oats');
    for (const key of keys) press(input, key);
    await (await vi.waitUntil(() => slow.calls[0], { interval: 1 })).finish();
    await settled();
    expect(chosen.map(({ hit }) => hit.doc.title)).toEqual(titles);
    expect(input.getAttribute('aria-expanded')).toBe('false');
  });

  test.each([
    [new NetworkError('OFFLINE', 'No route.'), 'You are offline. Connect to search.'],
    [new Error('Broken.'), 'Search is unavailable.'],
  ])('that fails with %s says so, and can be tried again', async (error, status) => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const { element, input, search, settled } = mount({}, { search: () => Promise.reject(error) });
    expect(await search('rye')).toBe(status);
    expect(logged).toHaveBeenCalledWith(error);
    element.index = Promise.resolve(index);
    press(input, 'Enter');
    expect(await settled()).toBe('1 result');
  });
});

describe('keys', () => {
  test.each([{ isComposing: true }, { keyCode: 229 }])('of an input method (%j) are left to it', async (init) => {
    const { input, search, chosen } = mount();
    await search('flour');
    const prevented = ['ArrowDown', 'Enter', 'Escape'].map((key) => press(input, key, init).defaultPrevented);
    expect([prevented, chosen]).toEqual([[false, false, false], []]);
  });

  test('that compose Hangul, or anything on Android, search at once', async () => {
    const { type, settled } = mount();
    type('rye', { isComposing: true });
    expect(await settled()).toBe('');
    type('맷돌', { isComposing: true });
    expect(await settled()).toBe('No results for “맷돌”');
    vi.spyOn(navigator, 'userAgent', 'get').mockReturnValue('Mozilla/5.0 (Linux; Android 15)');
    type('rye', { isComposing: true });
    expect(await settled()).toBe('1 result');
  });

  test('that are typed do not reach the shortcuts of the page', () => {
    const { input } = mount();
    const seen = [];
    document.addEventListener('keydown', ({ key }) => seen.push(key), { once: true });
    for (const key of ['n', '/', 'ArrowLeft']) press(input, key);
    press(input, 's', { ctrlKey: true });
    expect(seen).toEqual(['s']);
  });

  test('that are shortcuts go to the first element that takes them', () => {
    const elements = [mount({ 'no-shortcuts': '' }), mount(), mount(), mount()].map(({ element }) => element);
    const shown = elements.map((element) => vi.spyOn(element, 'show'));
    elements[1].remove();
    press(document.body, 'k', { metaKey: true });
    press(document.body, 'л', { ctrlKey: true, keyCode: 75 });
    press(document.body, 'K', { ctrlKey: true, shiftKey: true, keyCode: 75 });
    press(document.body, 'k');
    expect(shown.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 2, 0]);
  });
});

test('texts are translated, with the plural forms of the language', async () => {
  const { element, input, search } = mount({
    lang: 'pl_PL',
    'text-results-one': '{} wynik',
    'text-results-few': '{} wyniki',
    'text-results': '{} wyników',
  });
  expect([await search('rye'), await search('rye oats'), await search('stone')]).toEqual([
    '1 wynik',
    '2 wyniki',
    '6 wyników',
  ]);
  element.setAttribute('text-search', 'Szukaj');
  expect([input.placeholder, input.getAttribute('aria-label')]).toEqual(['Szukaj', 'Szukaj']);
});

describe('labels', () => {
  test.each(LANGUAGES.filter(({ code }) => code !== 'en').flatMap(({ tags }) => tags))('come in %s', async (tag) => {
    const labels = await loadLabels(tag.toLowerCase());
    const forms = new Intl.PluralRules(tag).resolvedOptions().pluralCategories.map((form) => `results-${form}`);
    for (const name of Object.keys(labels)) expect([...Object.keys(ENGLISH), ...forms]).toContain(name);
    for (const name of ['results', 'empty', 'suggestion']) expect(labels[name]).toContain('{}');
  });

  test.each([
    ['de-AT', 'Suchen', '6 Ergebnisse'],
    ['zh-TW', '搜尋', '6 筆結果'],
    ['zh-Hans-HK', '搜索', '6 条结果'],
    ['ru', 'Поиск', '6 результатов'],
    ['tlh', 'Search', '6 results'],
    ['constructor', 'Search', '6 results'],
  ])('for %s are %s', async (lang, name, count) => {
    const { input, search } = mount({ lang });
    await expect.poll(() => input.placeholder, { interval: 5 }).toBe(name);
    expect(await search('stone')).toBe(count);
  });
});

test('the sort attribute orders the results', async () => {
  const { element, texts, search } = mount({ sort: 'page' });
  await search('rye oats');
  expect(texts('.title')).toEqual(['Rye bread', 'Porridge']);
  element.setAttribute('sort', '-page');
  await search('rye oats');
  expect(texts('.title')).toEqual(['Porridge', 'Rye bread']);
});

test('show opens the dialog on a query, and choosing closes it', async () => {
  const { element, input, all, settled, chosen } = mount({ mode: 'dialog' });
  element.show('rye');
  expect([await settled(), all('dialog')[0].open]).toEqual(['1 result', true]);
  press(input, 'Enter');
  expect([chosen[0].url, all('dialog')[0].open]).toEqual(['https://example.com/manual/recipes/bread.html', false]);
});
