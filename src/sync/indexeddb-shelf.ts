import { openChannel } from '../store/indexeddb/channel.js';
import { Database } from '../store/indexeddb/database.js';
import { shelfName } from './address.js';
import { type Shelf, SYNCED } from './shelf.js';

const STORE = 'kept';

/** Keeps an index in a database of its own, a record for each key. */
export function indexedDBShelf(href: string): Shelf {
  const name = shelfName(href);
  const channel = openChannel(name, () => shelf.onSynced?.());
  const database = new Database(name, [STORE]);
  const shelf: Shelf = {
    get: (key) => database.run('readonly', (transaction) => transaction.objectStore(STORE).get(key)),
    keys: () =>
      database.run('readonly', (transaction) => transaction.objectStore(STORE).getAllKeys() as Promise<string[]>),
    delete: (key) => database.run('readwrite', (transaction) => transaction.objectStore(STORE).delete(key), 'relaxed'),
    async put(key, bytes) {
      // Flushing the last write of a sync flushes those before it.
      const durability = key === SYNCED ? 'strict' : 'relaxed';
      await database.run('readwrite', (transaction) => transaction.objectStore(STORE).put(bytes, key), durability);
      if (key === SYNCED) channel.postMessage(0);
    },
    close() {
      channel.close();
      database.close();
    },
  };
  return shelf;
}

/** Open shelves step aside for this, and carry on empty. */
export function destroyIndexedDBShelf(href: string): Promise<void> {
  return Database.destroy(shelfName(href));
}
