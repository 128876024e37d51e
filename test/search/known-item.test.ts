import { cpSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { SegmentReader } from '../../src/codec/segment-reader.js';
import { StoredDocuments } from '../../src/codec/stored.js';
import { InvertedBuffer } from '../../src/index/inverted-buffer.js';
import { combine, openIndex, publish, q } from '../../src/node.js';
import { Random } from '../support/random.js';
import { ENGLISH, idsFor, indexOf } from '../support/small-index.js';
import { temporaryFolder } from '../support/temporary.js';

const TYPING = { prefix: true };
const rulesOf = async (index, query, id, options) =>
  (await index.explain(query, id, options)).details.map(({ description }) => description);
const marked = ({ highlights }) => highlights.body[0].html.replaceAll(/<\/?mark>/g, '*');

/** Makes segments look like those of the first release, which marked neither signs nor the ends of values. */
async function withoutMarks(docs, options) {
  const { add } = InvertedBuffer.prototype;
  const spies = [
    vi.spyOn(InvertedBuffer.prototype, 'add').mockImplementation(function (term, ...rest) {
      if (term[0] !== 1) add.call(this, term, ...rest);
    }),
    vi.spyOn(SegmentReader.prototype, 'isMarked', 'get').mockReturnValue(false),
  ];
  onTestFinished(() => spies.forEach((spy) => void spy.mockRestore()));
  return indexOf(docs, options);
}

describe('all of the words', () => {
  const filler = 'and so on '.repeat(40);

  test('outrank some of them, however long the document and however rare the others', async () => {
    const docs = ['violet wool socks', `violet ${filler} wool ${filler} shirt`, ...Array(20).fill('shirt')];
    const index = await indexOf(docs);
    expect((await idsFor(index, 'violet shirt'))[0]).toBe(2);
    expect((await idsFor(index, 'wool violet shi', TYPING))[0]).toBe(2);
    expect((await idsFor(index, 'violet shirt qzqzqz'))[0]).toBe(2);
    expect(await rulesOf(index, 'violet shirt', 2)).toContain('has all of the words');
  });

  test('count for less and less as a query grows', async () => {
    const words = 'one two three four five six seven eight nine ten'.split(' ');
    const index = await indexOf([`x ${words.join(' x ')}`, 'y']);
    const shares = [];
    for (let count = 4; count <= words.length; count++) {
      const { value, details } = await index.explain(words.slice(0, count).join(' '), 1);
      shares.push(details[0].value / value);
    }
    expect(shares).toEqual(shares.toSorted((a, b) => b - a));
    expect([shares[0] > 0.5, shares.at(-1) < 0.1]).toEqual([true, true]);
  });

  test('an unfinished word is near its neighbour as a whole one is', async () => {
    const index = await indexOf(['a hot b c d e f g h chocolate', 'a b c d e f g h hot chocolate'], ENGLISH);
    for (const text of ['hot c', 'hot choc', 'hot chocolat'])
      expect(await idsFor(index, text, TYPING), text).toEqual([2, 1]);
  });
});

describe.for([
  ['a short value', indexOf],
  ['a short value in a segment with no marks', withoutMarks],
])('%s', ([, make]) => {
  test('that equals the query is first, then one that starts with it, then a body that repeats it', async () => {
    const docs = [
      { title: 'Reviews', body: 'Of all films, night train is the best. See night train, and night train again.' },
      { title: 'Night Train to the far side of the moon', body: 'A trip.' },
      { title: 'Night Train', body: 'A conductor finds a stowaway in the last car and hides him.' },
    ];
    const index = await make(docs);
    for (const text of ['night train', 'night tra', 'night trian', 'nighttrain', 'nihgt tr']) {
      expect(await idsFor(index, text, TYPING), text).toEqual([3, 2, 1]);
    }
    expect((await index.search(q.match('night train'))).hits[0].id).toBe(3);
    expect(await rulesOf(index, 'night train', 3)).toContain('a short value equals the query');
    expect(await rulesOf(index, 'night tra', 2, TYPING)).toContain(
      'a short value starts with the query, with its last word finished',
    );
  });

  test('may be any value of an array', async () => {
    const docs = [
      { names: ['old harbor'] },
      { names: ['harbor lights'] },
      { names: ['the port of lost ships', 'havn', 'harbor', 'le port des navires perdus'] },
      { names: ['safe harbor', 'lights out'] },
    ];
    const index = await make(docs);
    expect((await idsFor(index, 'harbor')).slice(0, 2)).toEqual([3, 2]);
    expect(await rulesOf(index, 'harbor lights', 4)).toEqual(
      expect.not.arrayContaining([expect.stringMatching(/value/)]),
    );
  });

  test('may have hyphens and apostrophes, which make it longer in tokens', async () => {
    const index = await make(['Ant Man Returns', 'Ant-Man', "O'Neil's Inn and Spa", "O'Neil's Inn", 'Ants'], ENGLISH);
    for (const text of ['ant man', 'ant-man', 'antman']) expect((await idsFor(index, text))[0], text).toBe(2);
    expect((await idsFor(index, "o'neil's inn"))[0]).toBe(4);
  });
});

describe('short values', () => {
  test('as typed come before other forms, and finished words before completions', async () => {
    const index = await indexOf(['miller', 'mill pond', 'mills', 'mill', 'old mill'], ENGLISH);
    expect(await idsFor(index, 'mill', TYPING)).toEqual([4, 3, 2, 1, 5]);
  });

  test('are found in a script with no spaces, a keyword, and a field with no positions', async () => {
    expect((await idsFor(await indexOf(['東京都 東京都 の 東京都庁', '東京都']), '東京都'))[0]).toBe(2);
    const schema = { name: { type: 'text', positions: false }, body: 'text', tag: 'keyword' };
    const docs = [{ name: 'a', body: 'b red fox red fox' }, { name: 'red fox' }, { name: 'c', tag: 'red fox' }];
    const index = await indexOf(docs, { schema });
    expect((await idsFor(index, 'red fox', { fields: ['name', 'body', 'tag'] })).at(-1)).toBe(1);
  });

  test('do not count for a word that is only a part of the query', async () => {
    const index = await indexOf(['runs', 'see the red fox as it runs']);
    expect(await idsFor(index, '"red fox" runs')).toEqual([2, 1]);
  });

  test('are found in a published index without reading the documents that are not shown', async () => {
    const docs = Array.from({ length: 300 }, (_, id) => ({ id, names: [`harbor ${id}`, id === 211 ? 'harbor' : 'x'] }));
    const [source, site] = [temporaryFolder(), temporaryFolder()];
    const written = await openIndex(source);
    await written.add(docs);
    await written.close();
    await publish(source, site);
    const index = await openIndex(site);
    const texts = vi.spyOn(StoredDocuments.prototype, 'texts');
    onTestFinished(() => texts.mockRestore());
    expect(await idsFor(index, 'harbor', { limit: 1 })).toEqual([211]);
    expect(texts.mock.calls.flat(2).length).toBeLessThanOrEqual(1);
    await index.close();
  });

  test('are found in an index of the first release', async () => {
    const folder = temporaryFolder();
    cpSync(fileURLToPath(new URL('../fixtures/format-1/folder', import.meta.url)), folder, { recursive: true });
    const index = await openIndex(folder);
    let tried = 0;
    for await (const { title } of index.documents()) {
      if (typeof title !== 'string' || !/^[a-z ]+$/i.test(title) || ++tried > 20) continue;
      expect((await index.search(title, TYPING)).hits[0].doc.title).toBe(title);
    }
    expect(tried).toBeGreaterThan(0);
    await index.close();
  });
});

describe('split and joined words', () => {
  test.for([
    ['powerbank', 'a power bank', 'a *power* *bank*', 'power bank'],
    ['tooth brush', 'two toothbrushes', 'two *toothbrushes*', 'toothbrush'],
    ['powerba', 'a power bank', 'a *power* *bank*', 'power ba'],
    ['tooth bru', 'a toothbrush', 'a *toothbrush*', 'toothbrush'],
  ])('%s finds, marks and reports %s', async ([word, body, html, matched]) => {
    const index = await indexOf([body, 'bank on power', 'hair brush'], ENGLISH);
    const { hits, corrections } = await index.search(word, { ...TYPING, highlight: true, operator: 'and' });
    expect(hits.map(marked)).toEqual([html]);
    expect(corrections.find((correction) => correction.word === word).matched).toContain(matched);
  });

  test('are found where the index has both spellings, and not with typos off', async () => {
    const index = await indexOf(['a powerbank', 'a power bank']);
    expect(await idsFor(index, 'powerbank')).toEqual([1, 2]);
    expect((await idsFor(index, 'power bank')).toSorted()).toEqual([1, 2]);
    expect(await idsFor(index, 'powerbank', { typos: false })).toEqual([1]);
  });

  test('find the very word before another with its stem', async () => {
    const index = await indexOf(['profoundly', 'profound', 'round', 'rounding'], ENGLISH);
    expect((await idsFor(index, 'pro found', TYPING)).slice(0, 2)).toEqual([2, 1]);
    expect((await idsFor(index, 'round ing', TYPING))[0]).toBe(4);
  });

  test('are no correction where the document has the parts as well', async () => {
    expect((await (await indexOf(['wi-fi router'])).search('wi fi')).corrections).toBeUndefined();
  });
});

describe('a slip that is a word of the index', () => {
  const tools = ['heavy angle grinder', 'angel figurine', 'coffee grinder'];

  test('is corrected where no document has all the words, and what was typed is still found', async () => {
    const { hits, corrections } = await (await indexOf(tools)).search('angel grinder');
    expect([hits[0].id, hits.length]).toEqual([1, 3]);
    expect(corrections).toEqual([{ word: 'angel', matched: ['angle'] }]);
  });

  test('is left alone where the words stand together', async () => {
    const { hits, corrections } = await (await indexOf([...tools, 'the angel grinder'])).search('angel grinder');
    expect([hits[0].id, corrections]).toEqual([4, undefined]);
  });

  test('is corrected where they only meet by chance, and a name starts with the correction', async () => {
    const docs = [
      { title: 'Angle grinder' },
      { title: 'Card', body: 'An angel looks down on the old organ grinder in the square.' },
    ];
    expect(await idsFor(await indexOf(docs), 'angel grinder')).toEqual([1, 2]);
  });

  test('also finds the far commoner word, where one stray document has it', async () => {
    const index = await indexOf(['my calender', ...Array(6).fill('calendar')]);
    expect(await idsFor(index, 'calender')).toEqual([1, 2, 3, 4, 5, 6, 7]);
    expect(await idsFor(index, 'calendar')).not.toContain(1);
  });

  test('is left alone where it is a whole value, however rare', async () => {
    expect(await idsFor(await indexOf(['quern', ...Array(6).fill('queen')]), 'quern')).toEqual([1]);
  });

  test('is corrected by a filter only if it is a stray', async () => {
    const schema = { body: 'text', tag: 'keyword' };
    const docs = [
      ['calender', 'a'],
      ['calendar', 'b'],
      ['jacket', 'a'],
      ['jacket', 'a'],
      ['jacket', 'a'],
      ['jackpot', 'b'],
      ['jackets', 'b'],
    ];
    const index = await indexOf(
      docs.map(([body, tag]) => ({ body, tag })),
      { schema },
    );
    expect(await idsFor(index, 'calender', { filter: { tag: 'b' } })).toEqual([2]);
    expect(await idsFor(index, '+calender +tag:b')).toEqual([2]);
    expect(await idsFor(index, 'jacket', { filter: { tag: 'b' } })).toEqual([]);
  });
});

test.for([
  ['battery', 'batteries'],
  ['knives', 'knife'],
  ['box', 'boxes'],
  ['women', 'woman'],
])('with no stemmer, %s finds %s', async ([text, body]) => {
  expect(await idsFor(await indexOf([body, 'other']), text)).toEqual([1]);
});

describe.for([
  ['pasted text', indexOf],
  ['pasted text in a segment with no marks', withoutMarks],
])('%s', ([, make]) => {
  const docs = [
    'run java -jar app',
    'java jar files',
    'java basics',
    'apple pie',
    'apple juice',
    'I like tea, not milk',
    'tea',
  ];

  test('is text where a document has it so, and the result says that', async () => {
    const index = await make(docs);
    for (const text of ['java -jar', 'java -ja']) {
      const { hits, reinterpreted } = await index.search(text, TYPING);
      expect(
        hits.map(({ id }) => id),
        text,
      ).toContain(1);
      expect(reinterpreted).toMatchObject([
        { kind: 'text', start: 5, message: expect.stringMatching(/a document has it/) },
      ]);
    }
  });

  test('excludes where the same words only stand side by side', async () => {
    const index = await make(docs);
    expect(await idsFor(index, 'apple -pie')).toEqual([5]);
    expect(await idsFor(index, 'tea NOT milk')).toEqual([7]);
    expect(await idsFor(index, 'basics -jar')).toEqual([3]);
    expect(await idsFor(index, 'java -jar', { syntax: 'lucene' })).toEqual([3]);
  });

  test('is not guessed at in a delete', async () => {
    const index = await make(docs);
    await expect(index.deleteByQuery('java -jar')).rejects.toThrow(/Nothing was deleted.*may exclude a word/);
    await index.deleteByQuery('apple -pie');
    expect(await idsFor(index, 'apple')).toEqual([4]);
    expect((await index.stats()).documents).toBe(docs.length - 1);
  });
});

test('a delete does not give up a stop word for want of a match', async () => {
  const index = await indexOf(['denim jacket'], ENGLISH);
  await index.deleteByQuery('down jacket', { operator: 'and' });
  expect(await idsFor(index, 'down jacket', { operator: 'and' })).toEqual([1]);
});

test('combined indexes score as one, with slips, spaces and unfinished words', async () => {
  const random = new Random(3);
  const words = [
    'the',
    'water',
    'mill',
    'watermill',
    'stone',
    'store',
    'stones',
    'wheel',
    'wind-mill',
    'quern',
    'grain',
  ];
  const phrase = (most) => random.list(1, most, () => random.skewed(words)).join(' ');
  const docs = Array.from({ length: 150 }, (_, id) => ({
    id,
    title: phrase(3),
    tags: [phrase(2), phrase(2)],
    body: phrase(30),
  }));
  const schema = {
    title: { type: 'text', analyzer: 'english', boost: 2 },
    tags: 'text',
    body: { type: 'text', analyzer: 'english' },
  };
  const [whole, ...parts] = await Promise.all(
    [docs, docs.slice(0, 40), docs.slice(40)].map(async (some) => {
      const index = await openIndex(':memory:', { schema });
      await index.add(some);
      return index;
    }),
  );
  const both = await combine(parts);
  for (let round = 0; round < 80; round++) {
    const typed = phrase(3);
    const cut = random.below(typed.length);
    const text = random.pick([typed, typed.slice(0, cut + 1), typed.slice(0, cut) + typed.slice(cut + 1)]);
    const options = { ...TYPING, operator: random.pick(['or', 'and']) };
    const [one, two] = await Promise.all([whole, both].map((index) => index.search(text, options)));
    expect(
      two.hits.map(({ id }) => id),
      text,
    ).toEqual(one.hits.map(({ id }) => id));
    two.hits.forEach(({ score }, i) => void expect(score / one.hits[i].score).toBeCloseTo(1, 5));
  }
});
