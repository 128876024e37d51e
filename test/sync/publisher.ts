import { readdirSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { openIndex, publish } from '../../src/node.js';
import { Random } from '../support/random.js';
import { temporaryFolder } from '../support/temporary.js';
import { staticHost } from './static-host.js';

export const SCHEMA = { title: { type: 'text', boost: 2 }, body: 'text', tag: 'keyword', year: 'number' };

/** The commonest first. */
export const WORDS = ((random) =>
  random.list(3000, 3000, () => random.list(6, 9, () => random.pick([...'abcdefghiklmnoprstu'])).join('')))(
  new Random(7),
);

/** Documents with the ids from 0. Another seed gives them other content. */
export function documents(count, seed = 1) {
  const random = new Random(seed);
  const text = (least, most) => random.list(least, most, () => random.skewed(WORDS)).join(' ');
  return Array.from({ length: count }, (_, id) => ({
    id,
    title: text(1, 4),
    body: text(20, 80),
    tag: `tag${random.below(8)}`,
    year: 1900 + random.below(120),
  }));
}

export const SEARCHES = [
  [`${WORDS[40]} ${WORDS[300]}`, { highlight: true }],
  [`"${WORDS[0]} ${WORDS[1]}"`, {}],
  [`${WORDS[90].slice(0, 3)}* +year:[1950 TO 1990]`, { facets: ['tag'] }],
  [WORDS[5], { sort: '-year' }],
];

export function answers(index, searches = SEARCHES) {
  return Promise.all(searches.map(([query, options]) => index.search(query, options)));
}

/** An index that is closed when the test ends. */
export async function opened(location, options = {}) {
  const index = await openIndex(location, options);
  onTestFinished(() => index.close());
  return index;
}

/** An index, published in the folder `out`. */
export async function published(count = 300, out = temporaryFolder()) {
  const site = {
    out,
    source: await opened(':memory:', { schema: SCHEMA }),
    files: () => readdirSync(out).sort(),
    /** Replaces the first few documents, and publishes. */
    async change(seed, changed = 5) {
      await site.source.add(documents(changed, seed));
      return publish(site.source, out);
    },
    /** Publishes an index that has nothing in common with the last, not even a history. */
    async rebuild(seed) {
      site.source = await opened(':memory:', { schema: SCHEMA });
      return site.change(seed, count);
    },
  };
  return Object.assign(site, { report: await site.change(1, count) });
}

/** The same with a host, and a device that has a cache. */
export async function hosted(count = 300) {
  const site = await published(count);
  const host = await staticHost(site.out);
  const cache = temporaryFolder();
  return Object.assign(site, { host, cache, visit: (options = {}) => opened(host.url, { cache, ...options }) });
}
