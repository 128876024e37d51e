// What the standalone worker downloads before it can search a published site. `npm run size` holds it to its budget.

/** These modules are needed whole, with all that they mention. */
export const ROOTS = ['worker/host.ts', 'worker/standalone-fast-paths.ts', 'engine/engine.ts'];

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

/** The files that the rest goes in, by the first test that a module passes. Each also takes what its modules import. */
export const LATER_PARTS = [
  { name: 'methods', test: /\?methods$|(top-scores|searcher|page-cache)\.ts\?deferred$|search[\\/]check-options/ },
  { name: 'database', test: /indexeddb-directory|[\\/]engine[\\/]check-options/ },
  { name: 'typos', test: /[\\/]search[\\/](match[\\/]spellings|suggest[\\/])/ },
  { name: 'results', test: /\?deferred$|[\\/]src[\\/]search[\\/](collect|match|filters)/ },
  { name: 'queries', test: /[\\/]src[\\/](query|search)[\\/]/ },
  { name: 'sync', test: /[\\/]src[\\/]sync[\\/]/ },
  { name: 'storage', test: /[\\/]src[\\/](analysis|base|codec|engine|index|store|worker[\\/]chunk-reader)/ },
];
