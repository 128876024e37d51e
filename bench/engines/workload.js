import { drawQueries } from '../queries.js';

/** Milliseconds that an engine may spend on one kind of query. A slow one answers only the first so many. */
export const BUDGET = 15_000;

const part = (queries, keep) =>
  Object.fromEntries(Object.entries(queries).map(([kind, all]) => [kind, all.filter((_, i) => keep(i))]));

/** No query is in both sets. They take turns, since the commonest words are drawn first. */
export function timingSet(documents) {
  const queries = drawQueries(documents, 3000);
  return { measured: part(queries, (i) => i % 3 === 0), warmUp: part(queries, (i) => i % 3 > 0) };
}

/** Part of the corpus cut down to plain words, which all engines must split alike, and so must agree about. */
export function agreementSet(all) {
  const plain = (text) =>
    text
      .toLowerCase()
      .replace(/[^a-z]+/g, ' ')
      .trim();
  const documents = all
    .filter(({ id }) => id % 16 === 0)
    .map(({ id, title, body }) => ({ id, title: plain(title), body: plain(body) }));
  return { documents, queries: drawQueries(documents, 100, 2) };
}
