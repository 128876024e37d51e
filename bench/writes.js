// Small writes and merges, on the filesystem.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { openIndex } from 'quern-search';
import { FSDirectory, IndexWriter } from 'quern-search/core';
import { loadGcide } from './gcide.js';
import { mean, percentile, printTable, timed, timedEach, withFolder } from './measure.js';
import { drawQueries } from './queries.js';

const schema = { title: 'text', body: 'text' };
const documents = loadGcide();

async function singleAdds(folder) {
  const index = await openIndex(folder, { schema });
  let mostSegments = 0;
  const times = await timedEach(documents.slice(0, 10_000), async (document) => {
    await index.add(document);
    mostSegments = Math.max(mostSegments, (await index.stats()).segments);
  });
  await index.close();
  const [first, last] = [mean(times.slice(0, 1000)), mean(times.slice(-1000))];
  printTable(
    '10,000 single awaited adds',
    ['first 1,000, ms each', 'last 1,000, ms each', 'ratio', 'most segments'],
    [[first, last, last / first, mostSegments]],
  );
}

/** Counts what goes to the directory. */
async function bytesOfOneAdd(folder, document) {
  const directory = await FSDirectory.open(folder);
  const [commit, createFile] = [directory.commit.bind(directory), directory.createFile.bind(directory)];
  let bytes = 0;
  directory.commit = (change) => {
    bytes += change.bytes.length;
    return commit(change);
  };
  directory.createFile = async () => {
    const file = await createFile();
    const append = file.append.bind(file);
    file.append = (page) => {
      bytes += page.length;
      return append(page);
    };
    return file;
  };
  const writer = await IndexWriter.open(directory, { backgroundMerges: false });
  await writer.add(document);
  await writer.commit();
  await writer.close();
  await directory.close();
  return bytes;
}

/** A search is due every 10 ms, and its wait counts from then, so a long slice of the merge cannot hide. */
async function searchesDuringMerge(index) {
  const queries = drawQueries(documents, 2000).or.map((words) => words.join(' '));
  for (const query of queries.splice(0, 200)) await index.search(query);
  const waits = [];
  let isMerging = true;
  const merging = timed(() => index.merge()).finally(() => {
    isMerging = false;
  });
  for (let due = performance.now(); isMerging; due += 10) {
    // Searches that are overdue stand in the queue together, ahead of the merge's next slice.
    if (due > performance.now()) await sleep(due - performance.now());
    await index.search(queries[waits.length % queries.length]);
    waits.push(performance.now() - due);
  }
  return [(await merging) / 1000, waits.length, percentile(waits, 0.5), percentile(waits, 0.99)];
}

await withFolder(async (folder) => {
  await singleAdds(join(folder, 'single'));
  const large = join(folder, 'gcide');
  const index = await openIndex(large, { schema, bufferBytes: 16 * 2 ** 20, mergePolicy: false });
  await index.add(documents);
  const added = await bytesOfOneAdd(large, { ...documents[50_000], id: 'new' });
  const replaced = await bytesOfOneAdd(large, documents[60_000]);
  printTable('Bytes written by one add to GCIDE', ['a new document', 'a replacement'], [[added, replaced]]);
  await index.refresh();
  const { segments } = await index.stats();
  const header = ['merge s', 'searches', 'median wait ms', '99th percentile ms'];
  printTable(`Searching GCIDE while its ${segments} segments are merged`, header, [await searchesDuringMerge(index)]);
  await index.close();
});
