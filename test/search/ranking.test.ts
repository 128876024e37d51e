import { describe, expect, test } from 'vitest';
import { BM25Similarity, IndexSearcher, IndexWriter, MultiSearcher, q, RAMDirectory } from '../../src/core.js';
import { ENGLISH, idsFor, indexOf } from '../support/small-index.js';

describe('free text', () => {
  test('a boosted field counts for more, and a search can choose its own boosts', async () => {
    const docs = [
      { title: 'other', body: 'quern' },
      { title: 'quern', body: 'other' },
    ];
    const index = await indexOf(docs, { schema: { title: { type: 'text', boost: 2 }, body: 'text' } });
    expect(await idsFor(index, 'quern')).toEqual([2, 1]);
    expect(await idsFor(index, 'quern', { fields: { title: 1, body: 3 } })).toEqual([1, 2]);
  });

  test('two different words beat one word in two fields', async () => {
    const docs = [
      { title: 'red', body: 'red' },
      { title: 'red', body: 'fox' },
      { title: 'fox', body: 'den' },
      { title: 'den', body: 'fox' },
    ];
    expect((await idsFor(await indexOf(docs), 'red fox'))[0]).toBe(2);
  });

  test('nearer is better, and in order better than reversed', async () => {
    const index = await indexOf([
      'red a b c d e f g h fox',
      'fox red a b c d e f g h',
      'red a fox b c d e f g h',
      'a b red fox c d e f g h',
    ]);
    expect(await idsFor(index, 'red fox')).toEqual([4, 3, 2, 1]);
  });

  test('stop words count and are not enough, and under `and` are needed unless that leaves no hit', async () => {
    const index = await indexOf(['old mill', 'the mill', 'the end'], ENGLISH);
    expect(await idsFor(index, 'the mill')).toEqual([2, 1]);
    expect(await idsFor(index, 'the mill', { operator: 'and' })).toEqual([2]);
    expect(await idsFor(index, 'the old mill', { operator: 'and' })).toEqual([1]);
  });

  test('each word may be in any field, however its analyzer splits it', async () => {
    const schema = { title: 'text', code: { type: 'text', analyzer: 'ngram' }, tag: 'keyword' };
    const docs = [
      { title: 'red', code: 'XK-9000', tag: 'new arrival' },
      { title: 'red', code: 'AB-1', tag: 'sale' },
    ];
    const index = await indexOf(docs, { schema });
    const options = { operator: 'and', fields: ['title', 'code', 'tag'] };
    expect(await idsFor(index, 'red k-90', options)).toEqual([1]);
    expect(await idsFor(index, 'sale red', options)).toEqual([2]);
    expect(await idsFor(index, 'new arrival', options)).toEqual([1]);
  });

  test.for([
    ['camelCase', 'camelcase'],
    ['e-mail', 'email'],
    ['email', 'e-mail'],
    ['get_user_name', 'getUserName'],
    ['getUserName', 'get user name'],
    ['wi-fi', 'WiFi'],
  ])('%s is found by %s', async ([text, query]) => {
    expect(await idsFor(await indexOf([`see ${text} here`, 'nothing']), query, { operator: 'and' })).toEqual([1]);
  });
});

describe('an unfinished word', () => {
  const docs = ['category theory', 'cat theory', 'catalog theory', 'dog theory'];

  test('matches every completion, below the word itself', async () => {
    expect(await idsFor(await indexOf(docs), 'cat', { prefix: true })).toEqual([2, 1, 3]);
  });

  test('is only the last, and not after a space', async () => {
    const index = await indexOf(docs);
    expect(await idsFor(index, 'cat the', { prefix: true, operator: 'and' })).toEqual([2]);
    expect(await idsFor(index, 'cat ', { prefix: true })).toEqual([2]);
  });

  test('is found at each keystroke, through stems, stop words and compounds', async () => {
    const index = await indexOf(['theoretical installation of node.js streams', 'other'], ENGLISH);
    const text = 'theoretical installation node.js';
    for (let end = 1; end <= text.length; end++) {
      const typed = text.slice(0, end);
      expect(await idsFor(index, typed, { prefix: true, operator: 'and', typos: false }), typed).toContain(1);
    }
  });

  test('may have a typo', async () => {
    expect(await idsFor(await indexOf(['photosynthesis', 'other']), 'phtosyn', { prefix: true })).toEqual([1]);
  });
});

describe('typos', () => {
  test.for(['recieve', 'receve', 'receivve', 'reseive', 'eceive', 'reciave'])(
    '%s finds receive, and says so',
    async (word) => {
      const result = await (await indexOf(['receive mail', 'send mail'])).search(word);
      expect(result.hits.map(({ id }) => id)).toEqual([1]);
      expect(result.corrections).toEqual([{ word, matched: ['receive'] }]);
    },
  );

  test('a word that the index has, a word with digits, and a short word are left alone', async () => {
    const index = await indexOf(['form', 'from', 'abc123', 'cat']);
    expect(await idsFor(index, 'form')).toEqual([1]);
    for (const query of ['abc124', 'cot'])
      expect(await index.search(query)).toEqual({ hits: [], total: 0, totalIsExact: true });
  });

  test('can be turned off, and never widen a delete', async () => {
    const index = await indexOf(['receive']);
    expect(await idsFor(index, 'recieve', { typos: false })).toEqual([]);
    await index.deleteByQuery('recieve');
    expect((await index.stats()).documents).toBe(1);
  });

  test('a rare misspelling does not outrank the real word', async () => {
    const index = await indexOf(['separete', ...Array(20).fill('separate')]);
    for (const query of ['separate~', 'separite', 'body:separate~1'])
      expect((await idsFor(index, query)).at(-1), query).toBe(1);
  });

  test('a word that only deleted documents have counts as lacking', async () => {
    const index = await indexOf(['recieve', 'receive', 'other']);
    await index.delete(1);
    expect(await idsFor(index, 'recieve')).toEqual([2]);
  });

  test('a correction finds the other forms of its word', async () => {
    expect(await idsFor(await indexOf(['received', 'receive'], ENGLISH), 'recieve')).toEqual([2, 1]);
  });
});

describe('synonyms', () => {
  const docs = ['nyc guide', 'new york guide', 'york has a new guide', 'tv guide', 'televisions guide'];
  const synonyms = [
    ['nyc', 'new york'],
    ['tv', 'television'],
  ];

  test('work both ways, for several words and other forms, and rank below what was typed', async () => {
    const index = await indexOf(docs, { ...ENGLISH, synonyms });
    expect(await idsFor(index, 'NYC')).toEqual([1, 2]);
    expect((await idsFor(index, 'new york guide', { operator: 'and' })).toSorted()).toEqual([1, 2, 3]);
    expect(await idsFor(index, 'tv')).toEqual([4, 5]);
    expect(await idsFor(index, 'televisions')).toEqual([5, 4]);
  });

  test('can be one way, and given for one search', async () => {
    const index = await indexOf(docs, ENGLISH);
    const options = { synonyms: { telly: ['tv', 'television'], tv: 'nyc' } };
    expect((await idsFor(index, 'telly', options)).toSorted()).toEqual([4, 5]);
    expect(await idsFor(index, 'nyc', options)).toEqual([1]);
    await expect(index.search('tv', { synonyms: ['tv', 'telly'] })).rejects.toThrow(/synonyms must be like/);
  });
});

describe('like this', () => {
  const docs = [
    'stone mill grinds wheat flour',
    'wheat flour from a stone mill',
    'stone wall',
    'sailing boats',
    'windmill grinding',
  ];

  test('from an id leaves that document out, and wants a share of its words', async () => {
    const index = await indexOf(docs);
    expect(await idsFor(index, { type: 'moreLikeThis', id: 1 })).toEqual([2, 3]);
    expect(await idsFor(index, { type: 'moreLikeThis', id: 1, minimumShouldMatch: '50%' })).toEqual([2]);
    expect(await idsFor(index, { type: 'moreLikeThis', id: 99 })).toEqual([]);
  });

  test('from text, exactly or fuzzily', async () => {
    const index = await indexOf(docs);
    expect(await idsFor(index, { type: 'moreLikeThis', text: 'boats for sailing' })).toEqual([4]);
    expect(await idsFor(index, { type: 'fuzzyLikeThis', text: 'saling botas' })).toEqual([4]);
    expect(await idsFor(index, { type: 'fuzzyLikeThis', text: 'mailing' })).toEqual([]);
  });
});

describe('scoring by values', () => {
  const day = (n) => new Date(Date.UTC(2024, 0, n));
  const docs = [
    { body: 'a', votes: 4, at: day(1) },
    { body: 'a', votes: 100, at: day(11) },
    { body: 'a', votes: 1, at: day(21) },
    { body: 'a' },
  ];
  const scoresOf = async (query) =>
    (await (await indexOf(docs)).search(query)).hits.map(({ id, score }) => [id, +score.toFixed(3)]);

  test('of a number field', async () => {
    const query = { type: 'fieldValue', query: q.matchAll(), field: 'votes', modifier: 'sqrt', missing: 9 };
    expect(await scoresOf(query)).toEqual([
      [2, 10],
      [4, 3],
      [1, 2],
      [3, 1],
    ]);
  });

  test('of a date field', async () => {
    const query = { type: 'recency', query: q.matchAll(), field: 'at', halfLifeDays: 10, origin: day(21), floor: 0.2 };
    expect(await scoresOf(query)).toEqual([
      [3, 1],
      [2, 0.6],
      [1, 0.4],
      [4, 0.2],
    ]);
  });
});

describe('the core', () => {
  async function readerOf(docs) {
    const writer = await IndexWriter.open(new RAMDirectory());
    await writer.add(docs);
    await writer.commit();
    return writer.reader();
  }

  test('takes another similarity', async () => {
    const reader = await readerOf([
      { id: 'short', body: 'an oak' },
      { id: 'long', body: 'a oak oak b c d e f g h i j k' },
    ]);
    expect(await idsFor(new IndexSearcher(reader), 'oak')).toEqual(['short', 'long']);
    expect(await idsFor(new IndexSearcher(reader, { similarity: new BM25Similarity(1.2, 0) }), 'oak')).toEqual([
      'long',
      'short',
    ]);
  });

  test('gives every match, with its values, to a collector', async () => {
    const readers = await Promise.all(
      [
        [
          { id: 1, body: 'oak', price: [2, 3] },
          { id: 2, body: 'elm', price: 9 },
        ],
        [{ id: 3, body: 'oak', price: 4 }],
      ].map(readerOf),
    );
    const prices = [];
    await new MultiSearcher(readers).collect('oak', {
      needsScores: false,
      async forSegment(segment) {
        const pricesOf = await segment.values('price');
        return (doc) => prices.push([segment.index, pricesOf(doc)]);
      },
    });
    expect(prices).toEqual([
      [0, [2, 3]],
      [1, [4]],
    ]);
  });
});
