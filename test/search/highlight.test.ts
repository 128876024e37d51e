import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENGLISH, indexOf } from '../support/small-index.js';

async function fragmentsFor(body, query, options = {}, indexOptions = {}) {
  const { hits } = await (await indexOf([{ body }], indexOptions)).search(query, { highlight: true, ...options });
  return hits[0].highlights.body;
}
const htmlFor = async (...args) =>
  (await fragmentsFor(...args)).map(({ html }) => html.replaceAll('<mark>', '[').replaceAll('</mark>', ']'));

test.for([
  ['words', 'A red Fox', 'fox red', 'A [red] [Fox]'],
  ['a phrase, and not its words elsewhere', 'red hen, red fox, old fox', '"red fox"', 'red hen, [red] [fox], old fox'],
  ['a sloppy phrase', 'red old fox a b c d fox', '"red fox"~1', '[red] old [fox] a b c d fox'],
  ['stems', 'She runs, running', 'run', 'She [runs], [running]'],
  ['prefixes', 'Installation installs', 'installat*', '[Installation] installs'],
  ['wildcards', 'test text toast', 'te?t', '[test] [text] toast'],
  ['fuzzy words', 'colour color cooler', 'body:color~1', '[colour] [color] cooler'],
  ['corrections', 'to receive it', 'recieve', 'to [receive] it'],
  ['a part of a compound', 'call getUserName now', 'user', 'call get[User]Name now'],
  ['a whole compound', 'use Node.js now', 'nodejs', 'use [Node.js] now'],
  ['folded letters', 'die Straße', 'strasse', 'die [Straße]'],
  ['bigrams', '我喜欢搜索引擎啊', '搜索引擎', '我喜欢[搜索引擎]啊'],
  ['nothing that is prohibited or a filter', 'red fox', 'red -"fox red"', '[red] fox'],
])('marks %s', async ([, body, query, expected]) => {
  expect(await htmlFor(body, query, { filter: 'body:*' }, ENGLISH)).toEqual([expected]);
});

test("escapes the document's own text, and refuses a tag that is not a name", async () => {
  const [{ html, text }] = await fragmentsFor('<img src=x onerror="a"> & \'fox\'', 'fox', { highlight: { tag: 'b' } });
  expect(html).toBe('&lt;img src=x onerror=&quot;a&quot;&gt; &amp; &#39;<b>fox</b>&#39;');
  expect(text).toContain('<img');
  await expect(fragmentsFor('fox', 'fox', { highlight: { tag: 'b onclick=x' } })).rejects.toThrow(/highlight.tag/);
});

test('gives first the fragment with most of the query, from the start of its sentence', async () => {
  const filler = 'Nothing happens here. '.repeat(20);
  const body = `A fox ran. ${filler}Then the red fox slept well. ${filler}A red sky.`;
  const html = await htmlFor(body, 'red fox', { highlight: { fragmentSize: 40, fragments: 2 } });
  expect(html).toEqual(['Then the [red] [fox] slept well. Nothing', 'A [fox] ran. Nothing happens here. Nothing']);
  const [whole] = await fragmentsFor(body, 'red fox', { highlight: { whole: true } });
  expect([whole.text, whole.ranges.length]).toEqual([body, 4]);
});

test('says which value of an array matched, and highlights fields that are not selected', async () => {
  const [fragment, ...others] = await fragmentsFor(['hen', 'a fox'], 'fox', { select: [] });
  expect([fragment.valueIndex, fragment.ranges, others]).toEqual([1, [[2, 5]], []]);
});

test('finds a phrase anywhere in a very long text', async () => {
  for (const before of [13_100, 13_107, 200_000]) {
    const body = `${'word '.repeat(before)}red fox ${'word '.repeat(5000)}`;
    const [{ ranges }] = await fragmentsFor(body, '"red fox"');
    expect(ranges.map(([start, end]) => body.slice(start, end))).toEqual(['red', 'fox']);
  }
});

test('fragments are well-formed slices of the text, which hold their ranges and do not overlap', async () => {
  const piece = fc.constantFrom('fox', 'red', '😀', 'é', '狐狸', ' ', ' ', '. ', '\n', '<', 'x'.repeat(30));
  const text = fc.array(piece, { maxLength: 80, size: 'max' }).map((pieces) => `${pieces.join('')} fox`);
  const holds = async (body, fragmentSize) => {
    const fragments = await fragmentsFor(body, 'fox red 狐狸', { highlight: { fragmentSize, fragments: 5 } });
    let covered = 0;
    for (const { text, start, end, ranges } of fragments.toSorted((a, b) => a.start - b.start)) {
      expect([text, text.isWellFormed(), start >= covered]).toEqual([body.slice(start, end), true, true]);
      expect([ranges[0][0] >= start, ranges.at(-1)[1] <= end]).toEqual([true, true]);
      for (const [from, to] of ranges) expect(body.slice(from, to)).toMatch(/^(fox|red|狐狸)+$/);
      covered = end;
    }
  };
  await fc.assert(fc.asyncProperty(text, fc.integer({ min: 1, max: 80 }), holds), { seed: 5, numRuns: 150 });
});
