import { StorageError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { ignore } from '../base/serial-queue.js';
import { folderUrl } from './host.js';
import { type Shelf, SYNCED } from './shelf.js';

/* A first search waits for this code, and a shelf needs only single requests. So it does without `Database` and idb. */

const STORE = 'kept';

/** A request can wait without limit, behind a frozen tab or on a connection that died unannounced. */
const OPEN_MILLISECONDS = 15_000;
const TRANSACTION_MILLISECONDS = 60_000;

const databases = lazy(() => import('../store/indexeddb/database.js'));

/** Names the database and the channel. No local index has this prefix. */
function nameOf(href: string): string {
  return `quern-published:${folderUrl(href)}`;
}

/** Keeps an index in a database of its own, a record for each key. */
export function indexedDBShelf(href: string): Shelf {
  const name = nameOf(href);
  const channel = new BroadcastChannel(name);
  let connection: Promise<IDBDatabase> | undefined;

  // One that is refused is tried again at the next use. One that times out stays, so that searches do not each wait.
  const connect = () =>
    inTime<IDBDatabase>(OPEN_MILLISECONDS, (resolve, reject) => {
      const request = indexedDB.open(name, 1);
      request.onupgradeneeded = () => request.result.createObjectStore(STORE);
      request.onerror = () => {
        connection = undefined;
        reject(request.error);
      };
      request.onsuccess = () => {
        const database = request.result;
        database.onversionchange = () => database.close();
        resolve(database);
      };
    });

  /** Resolves once the transaction has committed. A connection that fails it is replaced, for one more try. */
  async function run<T>(ask: (store: IDBObjectStore) => IDBRequest, durability?: IDBTransactionDurability): Promise<T> {
    for (let tries = 2; ; ) {
      connection ??= connect();
      const used = connection;
      const database = await used.catch(fail);
      try {
        return await inTime(TRANSACTION_MILLISECONDS, (resolve, reject) => {
          const transaction = database.transaction(STORE, durability && 'readwrite', { durability });
          const request = ask(transaction.objectStore(STORE));
          transaction.oncomplete = () => resolve(request.result);
          transaction.onabort = () => reject(transaction.error);
        });
      } catch (error) {
        if (--tries === 0) return fail(error);
        database.close();
        if (connection === used) connection = undefined;
      }
    }
  }

  const shelf: Shelf = {
    get: (key) => run((store) => store.get(key)),
    keys: () => run((store) => store.getAllKeys()),
    delete: (key) => run((store) => store.delete(key), 'relaxed'),
    async put(key, bytes) {
      // Flushing the last write of a sync flushes those before it.
      await run((store) => store.put(bytes, key), key === SYNCED ? 'strict' : 'relaxed');
      if (key === SYNCED) channel.postMessage(0);
    },
    close() {
      channel.close();
      connection?.then((database) => database.close(), ignore);
      connection = undefined;
    },
  };
  channel.onmessage = () => shelf.onSynced?.();
  return shelf;
}

/** Open shelves step aside for this, and carry on empty. */
export async function destroyIndexedDBShelf(href: string): Promise<void> {
  await (await databases()).Database.destroy(nameOf(href));
}

async function fail(error: unknown): Promise<never> {
  throw (await databases()).translate(error);
}

function inTime<T>(
  milliseconds: number,
  start: (resolve: (value: T) => void, reject: (error: unknown) => void) => void,
) {
  let timer: ReturnType<typeof setTimeout>;
  return new Promise<T>((resolve, reject) => {
    timer = setTimeout(
      () => reject(new StorageError('STORAGE_UNAVAILABLE', 'IndexedDB does not answer. Reload the page.')),
      milliseconds,
    );
    start(resolve, reject);
  }).finally(() => clearTimeout(timer));
}
