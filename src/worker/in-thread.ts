import { setLanguageLoader } from '../analysis/registry.js';
import { ArgumentError } from '../base/errors.js';
import { loadAllParts } from '../base/lazy.js';
import { checkOptions } from '../base/options.js';
import type { Index } from '../engine/api.js';
import { facadeOf } from '../engine/facade.js';
import type { OpenIndex } from '../engine/infer.js';
import { loadImportedLanguage } from './language-sources.js';
import { destroyAt, openAt } from './locations.js';
import { type OpenOptions, resolveLocation, type WorkerOptions } from './options.js';
import { persistStorage, refreshOnReturn } from './page-events.js';

export { combine } from '../engine/facade.js';

/**
 * Opens an index in the calling thread, creating it if need be. `location` is the name of an index in IndexedDB,
 * `':memory:'` for one that is not saved, or the URL of a published one.
 */
export const openIndex = (async (location: string | URL, options: OpenOptions = {}): Promise<Index> => {
  const resolved = resolveLocation(location);
  checkNoWorker(options);
  setLanguageLoader(loadImportedLanguage);
  // A local index should go on working offline, and so should a published one once it is synced.
  if (resolved.href === undefined) await loadAllParts();
  const engine = await openAt(resolved, options);
  if (options.persist) persistStorage();
  const stopRefreshing = refreshOnReturn(engine);
  return facadeOf(engine, {
    sync: (options) => engine.sync(options).then(loadAllParts),
    close() {
      stopRefreshing();
      return engine.close();
    },
  });
}) as OpenIndex<OpenOptions>;

/** Removes an index from this device, or what is kept of a published one. One that does not exist is ignored. */
export async function deleteIndex(location: string | URL, options: WorkerOptions = {}): Promise<void> {
  const resolved = resolveLocation(location);
  checkNoWorker(options);
  await destroyAt(resolved);
}

function checkNoWorker(options: WorkerOptions): void {
  checkOptions('options', options);
  if (options.worker) throw new ArgumentError('This build of Quern runs in the calling thread, and takes no worker.');
}
