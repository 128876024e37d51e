// How build, memory, opening and queries grow with the index, on the filesystem; and what a second thread gains.
import { join } from 'node:path';
import { openIndex } from 'quern-search';
import { loadGcide } from './gcide.js';
import { heldMegabytes, inProcess, mean, printTable, timed, timedEach, withFolder } from './measure.js';
import { drawQueries, luceneText } from './queries.js';

/** Each further copy shifts its rarer words, so that the vocabulary grows as it would with new text. */
function* scaled(documents, scale) {
  if (scale < 1) yield* documents.filter(({ id }) => id % (1 / scale) === 0);
  for (let copy = 0; copy < Math.floor(scale); copy++) {
    const ending = copy > 0 ? String.fromCharCode(96 + copy) : '';
    for (const { id, title, body } of documents) {
      yield {
        id: id + copy * documents.length,
        title: title + ending,
        body: title + ending + body.slice(title.length),
      };
    }
  }
}

const STEPS = {
  async build(folder, scale, threads) {
    const documents = loadGcide();
    const source = scale > 1 ? scaled(documents, scale) : [...scaled(documents, scale)];
    const index = await openIndex(folder, { schema: { title: 'text', body: 'text' }, threads });
    const seconds = (await timed(() => index.add(source))) / 1000;
    const settled = seconds + (await timed(() => index.close())) / 1000;
    return { seconds, settled, peak: process.resourceUsage().maxRSS / 1000 };
  },

  async search(folder, memoryBudget) {
    const queries = drawQueries(loadGcide(), 1000);
    const before = await heldMegabytes();
    let index;
    const open = await timed(async () => {
      index = await openIndex(folder, { memoryBudget: memoryBudget || undefined });
      await index.search('grinding stone');
    });
    const run = (kind, half) =>
      timedEach(
        queries[kind].filter((_, i) => i % 2 === half),
        (words) => index.search(luceneText(kind, words), { syntax: 'lucene', select: [] }),
      );
    const times = [];
    for (const kind of KINDS) await run(kind, 0);
    const held = (await heldMegabytes()) - before;
    for (const kind of KINDS) times.push(mean(await run(kind, 1)));
    const { bytes, segments } = await index.stats();
    await index.close();
    return { open, held, times, bytes, segments };
  },
};
const KINDS = ['term', 'or', 'and', 'phrase'];

async function report(folder) {
  const [builds, searches] = [[], []];
  for (const scale of [0.1, 1, 10]) {
    const path = join(folder, String(scale));
    const one = inProcess('growth.js', 'build', path, scale, 1);
    const two = inProcess('growth.js', 'build', `${path}-threads`, scale, 2);
    builds.push([scale, one.seconds, one.settled, one.peak, two.seconds, two.peak, one.seconds / two.seconds]);
    const whole = inProcess('growth.js', 'search', path, 0);
    const tenth = inProcess('growth.js', 'search', path, Math.round(whole.bytes / 10));
    for (const [budget, { bytes, segments, held, open, times }] of Object.entries({
      default: whole,
      'a tenth': tenth,
    })) {
      searches.push([scale, budget, bytes / 1e6, segments, held, open, ...times]);
    }
  }
  const header = ['× GCIDE', 'one thread s', 'with merges s', 'peak MB', 'two threads s', 'peak MB', 'gain'];
  printTable('Building (peak resident memory includes the corpus)', header, builds);
  printTable(
    'Searching, mean ms',
    ['× GCIDE', 'budget', 'index MB', 'segments', 'held MB', 'open and first', ...KINDS],
    searches,
  );
}

const [step, folder, ...numbers] = process.argv.slice(2);
if (step) console.log(JSON.stringify(await STEPS[step](folder, ...numbers.map(Number))));
else await withFolder(report);
