// What the standalone worker downloads before it can search a published site. `npm run size` holds it to its budget.

/** These modules are needed whole, with all that they mention. List any that loads on demand, but always does. */
export const ROOTS = [
  'worker/host.ts',
  'worker/standalone-fast-paths.ts',
  'engine/engine.ts',
  'search/collect/collapse.ts',
];

/**
 * Async functions that the roots mention, and that a first search does not call. Each is fetched when it is first
 * called, and so starts later than it otherwise would: list none whose start must keep its order with other calls.
 */
export const DEFERRED = [
  'CachedFile.warm',
  'Dictionary.rank',
  'Engine.documents',
  'IndexHost.cursor',
  'IndexHost.endCursor',
  'IndexReader.storedDocuments',
  'Plan.count',
  'Plan.matches',
  'Searcher.explain',
  'Searcher.get',
  'Searcher.suggest',
  'Segment.find',
  'SegmentReader.idsOf',
  'StoredDocuments.blocks',
  'decodeCursor',
  'destroyAt',
  'findDocument',
  'getDocument',
  'otherValues',
  'prepareTree',
  'scoreIn',
  'selectedOf',
  'statsOf',
  'topScores',
  'valuesOfDocs',
];

/** Modules that stand in for others. */
export const REPLACED = { 'analysis/fast-paths.ts': 'worker/standalone-fast-paths.ts' };
