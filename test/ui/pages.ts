/** A small manual, by page: its path, title, topic, and the text under each heading (`''` for the top of the page). */
const PAGES: [path: string, title: string, topic: string, sections: Record<string, string>][] = [
  [
    'guide/stones.html',
    'Choosing millstones',
    'Guide',
    {
      '': 'A mill needs two stones. The lower one lies still, and the upper one turns on it and is fed through its eye.',
      Granite: 'Granite stones keep an edge for years and leave no grit in the flour, but they are heavy to lift.',
      Sandstone: 'A soft stone is easy to cut. It wears quickly, so keep it for animal feed rather than for flour.',
    },
  ],
  [
    'guide/dressing.html',
    'Dressing a stone',
    'Guide',
    {
      '': 'Furrows carry the grain outwards and cut it on the way. Once they are worn, the flour comes out warm.',
      Tools:
        'You need a straight staff, red ochre and a hard pick. Rub the staff over the face, and take down whatever it has marked until the whole stone is true. Sweep it well before you grind flour again, and throw the first handful away.',
    },
  ],
  ['guide/sifting.html', 'Sifting flour', 'Guide', { '': 'A fine sieve parts white flour from the bran.' }],
  ['guide/storage.html', 'Storing grain', 'Guide', { '': 'Grain keeps for years, and flour only for weeks.' }],
  ['recipes/bread.html', 'Rye bread', 'Recipes', { '': 'Mix rye flour, water and salt, and wait for a day.' }],
  ['recipes/flatbread.html', 'Flatbread', 'Recipes', { '': 'Knead barley flour, and bake it on a hot stone.' }],
  ['recipes/porridge.html', 'Porridge', 'Recipes', { '': 'Set the mill wide, since oats should not become flour.' }],
  ['history.html', 'A short history', 'History', { '': 'The saddle quern made flour long before the wheel did.' }],
  [
    'markup.html',
    '<img src=x onerror=alert(1)> & co',
    'History',
    { '': 'A tag <b>such</b> as <script>alert(1)</script>.' },
  ],
];

const escaped = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The same as HTML files, by path. */
export const FILES = Object.fromEntries(
  PAGES.map(([path, title, topic, sections]) => {
    const parts = Object.entries(sections).map(
      ([heading, body]) => `${heading && `<h2 id="${heading.toLowerCase()}">${heading}</h2>`}<p>${escaped(body)}</p>`,
    );
    const main = `<main data-quern-filter="topic:${topic}"><h1>${escaped(title)}</h1>${parts.join('')}</main>`;
    return [path, `<!doctype html><html lang="en"><title>${escaped(title)}</title>${main}`];
  }),
);

/** The same as documents, one for each section. */
export const SECTIONS = PAGES.flatMap(([page, title, topic, sections]) =>
  Object.entries(sections).map(([heading, body]) => {
    const url = `/${page}${heading && `#${heading.toLowerCase()}`}`;
    return { id: url, url, page, title, body, lang: 'en', filters: { topic }, ...(heading && { heading }) };
  }),
);

export const SCHEMA = {
  title: { type: 'text', analyzer: 'english', boost: 3 },
  heading: { type: 'text', analyzer: 'english', boost: 2 },
  body: { type: 'text', analyzer: 'english' },
  page: 'keyword',
  'filters.topic': 'keyword',
} as const;
