/**
 * Puts a fixture's questions to an index, and gives the answers as JSON. It runs in Node and in a page, so it can use
 * nothing from outside itself. The default ranking may improve, so only Lucene's scores and explicit sorts fix an order.
 */
export async function ask(quern, { location, options, searches, completions }) {
  const index = await quern.openIndex(location, options);
  const answers = { documents: [], searches: [], completions: [], isSound: (await index.check()).ok };
  for await (const document of index.documents()) {
    answers.documents.push(document.at instanceof Date ? { ...document, at: { date: +document.at } } : document);
  }
  for (const [query, options] of searches) {
    const { hits, total, facets } = await index.search(query, { count: 'exact', ...options });
    const ids = hits.map(({ id }) => id);
    const scores = options.syntax === 'lucene' ? hits.map(({ score }) => +score.toPrecision(5)) : undefined;
    answers.searches.push({ total, ids: scores || options.sort ? ids : ids.sort(), scores, facets });
  }
  for (const text of completions) answers.completions.push((await index.suggest(text)).phrases);
  await index.close();
  return JSON.parse(JSON.stringify(answers));
}
