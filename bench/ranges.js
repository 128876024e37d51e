// A number range over 500,000 documents, counted exactly, beside Array.filter. No range is asked for twice.
import { openIndex } from 'quern-search';
import { mean, printTable, timedEach } from './measure.js';
import { seeded } from './queries.js';

const SPAN = 1_000_000;
const random = seeded(1);
const documents = Array.from({ length: 500_000 }, (_, id) => ({ id, price: Math.floor(random() * SPAN) }));
const index = await openIndex(':memory:', { schema: { price: 'number' } });
await index.add(documents);

const byQuern = async ({ gte, lt }) => (await index.search(`price:[${gte} TO ${lt}}`, { count: 'exact' })).total;
const byFilter = ({ gte, lt }) => documents.filter(({ price }) => price >= gte && price < lt).length;

const rows = [];
for (const share of [0.01, 0.5]) {
  const draw = (count) =>
    Array.from({ length: count }, () => Math.floor(random() * SPAN * (1 - share))).map((gte) => ({
      gte,
      lt: gte + SPAN * share,
    }));
  for (const range of draw(20)) {
    if ((await byQuern(range)) !== byFilter(range)) throw new Error(`The counts differ for ${JSON.stringify(range)}.`);
  }
  await timedEach(draw(2000), byQuern, 1000);
  const ranges = draw(300);
  const [quern, filter] = [mean(await timedEach(ranges, byQuern)), mean(await timedEach(ranges, byFilter))];
  rows.push([`${100 * share}%`, quern, filter, filter / quern]);
}
printTable(
  'A number range over 500,000 documents: the exact count and ten stored hits',
  ['matching', 'Quern ms', 'Array.filter ms', 'ratio'],
  rows,
);
