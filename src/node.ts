import { setLanguageLoader } from './analysis/registry.js';
import { ArgumentError } from './base/errors.js';
import { checkOptions, countOption } from './base/options.js';
import type { Index, IndexOptions } from './engine/api.js';
import { checkOpenOptions } from './engine/check-options.js';
import { Engine, type EngineOptions } from './engine/engine.js';
import { engineBehind, facadeOf } from './engine/facade.js';
import type { OpenIndex } from './engine/infer.js';
import { openPublished } from './engine/open-published.js';
import { threadedLoader } from './ingest/threads/bulk-loader.js';
import { loadShippedLanguage } from './lang/load.js';
import type { SchemaDefinition } from './schema/definition.js';
import { guarded } from './store/fs/system.js';
import { FSDirectory } from './store/fs-directory.js';
import { RAMDirectory } from './store/ram-directory.js';
import { destroyFolderShelf, shelfFor } from './sync/folder-shelf.js';
import { hrefOf, pathOf } from './sync/locations.js';
import { publishedIn } from './sync/publishing/output-folder.js';
import type { PublishOptions, PublishReport } from './sync/publishing/publish.js';
import { readPublished } from './sync/publishing/read-published.js';
import type { RestoreOptions } from './sync/publishing/restore.js';

export * from './common.js';
export { combine } from './engine/facade.js';
export type { PublishOptions, PublishReport, RestoreOptions };

/** The options of `openIndex`. */
export interface OpenOptions<Schema extends SchemaDefinition = SchemaDefinition> extends IndexOptions<Schema> {
  /** How many threads analyse a large `add`. Default: 1; at most 8 are used. Indexes with custom analyzers always use one. */
  threads?: number;
  /** A folder in which to keep what is fetched of a published index. Default: it is kept in memory while it is open. */
  cache?: string | URL;
  /** Node always runs an index in the calling thread. This is for code that a browser runs too. */
  worker?: false;
}

const MEMORY = ':memory:';
/** Documents are checked on one thread, which cannot keep more than these busy. */
const MAX_THREADS = 8;

/**
 * Opens an index, creating it if need be. `location` is a folder, `':memory:'` for an index that is not saved, or the
 * http(s) URL or the folder of a published one.
 */
export const openIndex = (async (location: string | URL, options: OpenOptions = {}): Promise<Index> => {
  checkOpenOptions(options);
  setLanguageLoader(loadShippedLanguage);
  const threads = Math.min(countOption('threads', options.threads, 1, 1), MAX_THREADS);
  const bulkLoader = threads > 1 ? threadedLoader(threads) : undefined;
  return facadeOf(await openEngine(location, { ...options, bulkLoader }));
}) as OpenIndex<OpenOptions>;

/**
 * Removes an index's files, and its folder if nothing else is in it; or what `cache` keeps of a published index. One
 * that does not exist is ignored.
 */
export async function deleteIndex(location: string | URL, options: Pick<OpenOptions, 'cache'> = {}): Promise<void> {
  checkOptions('options', options);
  const href = hrefOf(location);
  if (href && options.cache !== undefined) await destroyFolderShelf(pathOf('cache', options.cache), href);
  if (!href && location !== MEMORY) await FSDirectory.destroy(folderOf(location));
}

/**
 * Writes the newest commit of `source`, a folder or an open index, into the folder `out` as static files for any host.
 * Files that are there already are left alone, and those older than the previous commit are removed.
 */
export async function publish<Doc, FieldName extends string>(
  source: string | URL | Index<Doc, FieldName>,
  out: string | URL,
  options: PublishOptions = {},
): Promise<PublishReport> {
  checkOptions('options', options);
  setLanguageLoader(loadShippedLanguage);
  const folder = pathOf('out', out);
  const { publishDirectory } = await import('./sync/publishing/publish.js');
  const task = { maxFiles: options.maxFiles, onProgress: options.onProgress, signal: options.signal };
  const engine = engineBehind(source);
  if (engine) return engine.read((reader) => publishDirectory(reader.storage.directory, folder, task));
  const directory = await FSDirectory.open(pathOf('source, if not an open index,', source));
  return publishDirectory(directory, folder, task).finally(() => directory.close());
}

/**
 * Turns the index that is published at `url` back into one that can be changed, in `folder`. A build that starts from
 * it, and adds with `skipUnchanged`, publishes only what is new.
 */
export async function restore(url: string | URL, folder: string | URL, options: RestoreOptions = {}): Promise<void> {
  checkOptions('options', options);
  const href = hrefOf(url);
  if (!href) throw new ArgumentError('restore takes the http(s) URL of a published index, and then a folder.');
  const out = options.out === undefined ? undefined : pathOf('out', options.out);
  const { restoreIndex } = await import('./sync/publishing/restore.js');
  await restoreIndex(href, pathOf("An index's location", folder), out, options);
}

async function openEngine(location: string | URL, options: EngineOptions & OpenOptions): Promise<Engine> {
  if (location === MEMORY) return Engine.open(new RAMDirectory(), options);
  const href = hrefOf(location);
  if (href) return openPublished(href, options, () => shelfFor(href, options.cache));
  const folder = folderOf(location);
  const directory = await FSDirectory.open(folder);
  // A damaged commit is reported by the engine, which closes the directory.
  const hasCommit = await directory.readCommit().catch(() => true);
  const manifest = hasCommit ? undefined : await publishedIn(folder);
  if (!manifest) return Engine.open(directory, { ...options, identity: folder });
  await directory.close();
  const copy = await guarded('read', folder, () => readPublished(folder, manifest));
  return Engine.open(copy, { ...options, isReadOnly: true });
}

function folderOf(location: unknown): string {
  return pathOf("An index's location, if not ':memory:' or an http(s) URL,", location);
}
