import { ArgumentError } from '../base/errors.js';
import type { Index, Searchable } from './api.js';
import { combineEngines } from './combine.js';
import type { Engine } from './engine.js';

const engines = new WeakMap<object, Engine>();

/** What a user holds of an engine in their own thread: only the methods of `Index`, each bound. */
export function facadeOf(engine: Engine, overrides?: Partial<Index>): Index {
  const index: Index = {
    add: (documents, options) => engine.add(documents, options),
    update: (id, changes) => engine.update(id, changes),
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
    toBlob: (options) => engine.toBlob(options),
    load: (snapshot, options) => engine.load(snapshot, options),
    check: (options) => engine.check(options),
    sync: (options) => engine.sync(options),
    documents: () => engine.documents(),
    stats: () => engine.stats(),
    refresh: () => engine.refresh(),
    subscribe: (listener) => engine.subscribe(listener),
    close: () => engine.close(),
    ...overrides,
  };
  engines.set(index, engine);
  return index;
}

/** `undefined` for anything that `facadeOf` did not give. */
export function engineBehind(index: unknown): Engine | undefined {
  return engines.get(index as object);
}

/** Searches several open indexes as one, with the scores that one index holding everything would give. */
export function combine<Doc, FieldName extends string>(
  indexes: readonly Index<Doc, FieldName>[],
): Searchable<Doc, FieldName> {
  const members = Array.isArray(indexes) ? Array.from(indexes, engineBehind) : [];
  if (members.length === 0 || members.includes(undefined)) {
    throw new ArgumentError('combine takes an array of one or more indexes, opened by openIndex in the same thread.');
  }
  return combineEngines(members as Engine[]) as Searchable<Doc, FieldName>;
}
