import { Engine, type EngineOptions } from '../engine/engine.js';
import { openPublished } from '../engine/open-published.js';
import { destroyIndexedDBShelf, indexedDBShelf } from '../sync/indexeddb-shelf.js';
import type { IndexLocation } from './protocol.js';

const MEMORY = ':memory:';

/** Opens the index at a location. Local storage is loaded only if it is used. */
export async function openAt(location: IndexLocation, options: EngineOptions): Promise<Engine> {
  if (location.href !== undefined) return openPublished(location.href, options, indexedDBShelf);
  const { similarity: _workersOwn, ...given } = options;
  (await import('../engine/check-options.js')).checkOpenOptions(given);
  if (location.name === MEMORY) {
    const { RAMDirectory } = await import('../store/ram-directory.js');
    return Engine.open(new RAMDirectory(), options);
  }
  const { IndexedDBDirectory } = await import('../store/indexeddb-directory.js');
  return Engine.open(await IndexedDBDirectory.open(location.name), { ...options, identity: location.name });
}

/** Removes what this device keeps of the index at a location. */
export async function destroyAt(location: IndexLocation): Promise<void> {
  if (location.href !== undefined) return destroyIndexedDBShelf(location.href);
  if (location.name === MEMORY) return;
  const { IndexedDBDirectory } = await import('../store/indexeddb-directory.js');
  await IndexedDBDirectory.destroy(location.name);
}
