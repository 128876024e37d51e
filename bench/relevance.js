// Mean nDCG@10 on test collections. Usage: relevance.js FOLDER
import lunr from 'lunr';
import MiniSearch from 'minisearch';
import { openIndex } from 'quern-search';
import { loadCollections, meanNdcg, plainWords } from './collections.js';
import { mean, printTable } from './measure.js';

const [folder] = process.argv.slice(2);
if (!folder) throw new Error('Give a folder of collections, each with docs.jsonl, queries.jsonl and qrels.tsv.');

const quern = (options, prepare) => async (documents) => {
  const field = { type: 'text', analyzer: 'english' };
  const index = await openIndex(':memory:', { schema: { title: field, body: field } });
  await index.add(documents);
  return async (text) => (await index.search(prepare(text), { select: [], ...options })).hits.map(({ id }) => id);
};

const ENGINES = {
  Quern: quern({}, plainWords),
  'Quern, with the queries as written': quern({}, (text) => text),
  "Quern, syntax: 'lucene'": quern({ syntax: 'lucene' }, plainWords),
  Lunr(documents) {
    const index = lunr((builder) => {
      builder.field('title');
      builder.field('body');
      for (const document of documents) builder.add(document);
    });
    return (text) => index.search(plainWords(text)).map(({ ref }) => ref);
  },
  MiniSearch(documents) {
    const index = new MiniSearch({ fields: ['title', 'body'] });
    index.addAll(documents);
    return (text) => index.search(plainWords(text)).map(({ id }) => id);
  },
};

const collections = loadCollections(folder);
const rows = [];
for (const [name, build] of Object.entries(ENGINES)) {
  const scores = [];
  for (const { documents, queries } of collections) scores.push(await meanNdcg(queries, await build(documents)));
  rows.push([name, ...[...scores, mean(scores)].map((score) => score.toFixed(3))]);
}
printTable('nDCG@10', ['', ...collections.map(({ name }) => name), 'mean'], rows);
