/** A seeded generator of numbers from 0 up to 1 (Mulberry32). */
export function seeded(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

export const KINDS = ['term', 'or', 'and', 'phrase', 'prefix', 'fuzzy'];

/**
 * For each kind, `count` distinct queries as lists of words. They are cut from running text, so common words are as
 * common as they are there; and only where plain words stand between spaces, which every engine splits alike.
 */
export function drawQueries(documents, count, seed = 1) {
  const random = seeded(seed);
  const below = (limit) => Math.floor(random() * limit);
  const run = (length, leastLetters = 1) => {
    for (;;) {
      const words = documents[below(documents.length)].body.split(' ');
      // A place past the end is drawn again, so that long entries are drawn from more often.
      const start = below(200);
      const found = words.slice(start, start + length);
      if (found.length === length && found.every((word) => word.length >= leastLetters && /^[a-z]+$/.test(word)))
        return found;
    }
  };
  const draw = {
    term: () => run(1),
    or: () => run(2 + below(3)),
    and: () => run(2 + below(3)),
    phrase: () => run(2 + below(2)),
    prefix: () => [run(1, 4)[0].slice(0, 3 + below(2))],
    fuzzy() {
      const [word] = run(1, 5);
      const at = below(word.length);
      return [word.slice(0, at) + String.fromCharCode(97 + below(26)) + word.slice(at + 1)];
    },
  };
  const distinct = (kind) => {
    const drawn = new Map();
    while (drawn.size < count) {
      const words = draw[kind]();
      drawn.set(words.join(' '), words);
    }
    return [...drawn.values()];
  };
  return Object.fromEntries(KINDS.map((kind) => [kind, distinct(kind)]));
}

/** A query in Lucene's syntax, which Quern reads too. */
export function luceneText(kind, words) {
  if (kind === 'and') return words.map((word) => `+${word}`).join(' ');
  if (kind === 'phrase') return `"${words.join(' ')}"`;
  return words.join(' ') + ({ prefix: '*', fuzzy: '~1' }[kind] ?? '');
}
