import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setLanguageLoader } from './analysis/registry.js';
import { ArgumentError, quote } from './base/errors.js';
import { checkOptions, countOption } from './base/options.js';
import type { Index, IndexOptions, Searchable } from './engine/api.js';
import { combineEngines } from './engine/combine.js';
import { Engine } from './engine/engine.js';
import type { DocumentOf, FieldNameOf } from './engine/infer.js';
import { threadedLoader } from './ingest/threads/bulk-loader.js';
import { loadShippedLanguage } from './lang/load.js';
import type { SchemaDefinition } from './schema/definition.js';
import { FSDirectory } from './store/fs-directory.js';
import { RAMDirectory } from './store/ram-directory.js';

export * from './common.js';

export interface OpenOptions<Schema extends SchemaDefinition = SchemaDefinition> extends IndexOptions<Schema> {
  /** How many threads analyse a large `add`. Default: 1; at most 8 are used. Indexes with custom analyzers always use one. */
  threads?: number;
}

const MEMORY = ':memory:';
/** Documents are checked on one thread, which cannot keep more than these busy. */
const MAX_THREADS = 8;

const engines = new WeakMap<object, Engine>();

/**
 * Opens an index, creating it if need be. `location` is a folder, `':memory:'` for an index that is not saved, or the
 * http(s) URL of a published one.
 */
export async function openIndex<const Schema extends SchemaDefinition = SchemaDefinition>(
  location: string | URL,
  options: OpenOptions<Schema> = {},
): Promise<Index<DocumentOf<Schema>, FieldNameOf<Schema>>> {
  checkOptions('options', options);
  setLanguageLoader(loadShippedLanguage);
  const threads = Math.min(countOption('threads', options.threads, 1, 1), MAX_THREADS);
  const bulkLoader = threads > 1 ? threadedLoader(threads) : undefined;
  const folder = location === MEMORY ? undefined : folderOf(location);
  const directory = folder === undefined ? new RAMDirectory() : await FSDirectory.open(folder);
  const engine = await Engine.open(directory, { ...options, identity: folder, bulkLoader });
  const index = publicFace(engine);
  engines.set(index, engine);
  return index as unknown as Index<DocumentOf<Schema>, FieldNameOf<Schema>>;
}

/** Removes an index's files, and its folder if nothing else is in it. One that does not exist is ignored. */
export async function deleteIndex(location: string | URL): Promise<void> {
  if (location !== MEMORY) await FSDirectory.destroy(folderOf(location));
}

/** Searches several open indexes as one, with the scores that one index holding everything would give. */
export function combine<Doc, FieldName extends string>(
  indexes: readonly Index<Doc, FieldName>[],
): Searchable<Doc, FieldName> {
  const members = Array.isArray(indexes) ? Array.from(indexes, (index) => engines.get(index)) : [];
  if (members.length === 0 || members.includes(undefined)) {
    throw new ArgumentError('combine takes an array of one or more indexes, opened by openIndex.');
  }
  return combineEngines(members as Engine[]) as Searchable<Doc, FieldName>;
}

function folderOf(location: unknown): string {
  if (location instanceof URL && location.protocol === 'file:') return resolve(fileURLToPath(location));
  if (typeof location === 'string' && location !== '' && !/^https?:\/\/|\0/i.test(location)) return resolve(location);
  throw new ArgumentError(`An index's location is a folder, ':memory:' or an http(s) URL, not ${quote(location)}.`);
}

/** Only the methods of `Index`, each bound, as they are in a browser. */
function publicFace(engine: Engine): Index {
  return {
    add: (documents, options) => engine.add(documents, options),
    delete: (ids) => engine.delete(ids),
    deleteByQuery: (query, options) => engine.deleteByQuery(query, options),
    clear: () => engine.clear(),
    transaction: (work) => engine.transaction(work),
    get: (id) => engine.get(id),
    search: (query, options) => engine.search(query, options),
    suggest: (text, options) => engine.suggest(text, options),
    explain: (query, id, options) => engine.explain(query, id, options),
    merge: (options) => engine.merge(options),
    reindex: (schema, options) => engine.reindex(schema, options),
    check: (options) => engine.check(options),
    sync: (options) => engine.sync(options),
    documents: () => engine.documents(),
    stats: () => engine.stats(),
    refresh: () => engine.refresh(),
    subscribe: (listener) => engine.subscribe(listener),
    close: () => engine.close(),
  };
}
