import { deleteDB, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import { afterAwake } from '../../base/awake-timer.js';
import { ClosedError, CorruptIndexError, QuernError, StorageError, UnsupportedFormatError } from '../../base/errors.js';
import { ignore } from '../../base/serial-queue.js';

/** A request can wait without limit, behind a frozen tab or on a connection that died unannounced. */
const OPEN_MILLISECONDS = 15_000;
const TRANSACTION_MILLISECONDS = 60_000;

/** The errors of a lost connection, which a new one may not meet. */
const TRANSIENT_ERRORS = ['UnknownError', 'InvalidStateError', 'AbortError'];
/** While a browser clears a site's storage, it also ends each new connection; so the tries are spread out. */
const RETRY_MILLISECONDS = [0, 100, 400, 1600];

/** A transaction over all the stores. */
export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<unknown, string[], Mode>;

/**
 * An IndexedDB database with fixed stores. It connects when it is used, and again after the connection is lost or the
 * database is deleted. Every call ends, and fails only with one of Quern's errors.
 */
export class Database {
  private connection: Promise<IDBPDatabase> | undefined;
  private closed = false;

  /** `onLost` is called when the browser or another tab ends the connection; the data may then be gone. */
  constructor(
    private readonly name: string,
    private readonly stores: string[],
    private readonly onLost: () => void = ignore,
  ) {}

  /** Open `Database`s step aside for this, and carry on with an empty one. */
  static async destroy(name: string): Promise<void> {
    try {
      await inTime(deleteDB(name), OPEN_MILLISECONDS);
    } catch (error) {
      throw translate(error);
    }
  }

  /**
   * Runs `work` in a transaction over all the stores, and resolves once that has committed. `work` may await nothing but
   * the transaction's requests, must await them all, and is run again if the connection is lost.
   */
  async run<T, Mode extends 'readonly' | 'readwrite'>(
    mode: Mode,
    work: (transaction: Transaction<Mode>) => Promise<T>,
    durability: IDBTransactionDurability = 'strict',
  ): Promise<T> {
    for (let retries = 0; ; retries++) {
      if (this.closed) throw new ClosedError();
      this.connection ??= this.connect();
      const { connection } = this;
      let transaction: Transaction<Mode> | undefined;
      try {
        transaction = (await inTime(connection, OPEN_MILLISECONDS)).transaction(this.stores, mode, { durability });
        transaction.done.catch(ignore);
        const [result] = await inTime(Promise.all([work(transaction), transaction.done]), TRANSACTION_MILLISECONDS);
        // A connection that was given up after an error never gets the event that tells of its loss.
        if (retries > 0) this.onLost();
        return result;
      } catch (error) {
        // A request in a transaction that ran out of quota says only that it was aborted.
        const cause = transaction?.error ?? error;
        try {
          transaction?.abort();
        } catch {
          // It has ended already.
        }
        const { name } = cause as Error;
        if (name !== 'QuotaExceededError') this.disconnect(connection);
        if (retries === RETRY_MILLISECONDS.length || !TRANSIENT_ERRORS.includes(name)) throw translate(cause);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS[retries]));
      }
    }
  }

  /** Transactions that have begun still finish. */
  close(): void {
    this.closed = true;
    this.disconnect(this.connection);
  }

  private async connect(): Promise<IDBPDatabase> {
    const lost = () => {
      database.close();
      this.disconnect(this.connection);
      this.onLost();
    };
    const database = await openDB(this.name, 1, {
      upgrade: (created) => {
        for (const store of this.stores) created.createObjectStore(store);
      },
      blocking: lost,
      terminated: lost,
    });
    return database;
  }

  private disconnect(connection: Promise<IDBPDatabase> | undefined): void {
    if (this.connection === connection) this.connection = undefined;
    connection?.then((database) => database.close(), ignore);
  }
}

function inTime<T>(promise: Promise<T>, milliseconds: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const message = 'IndexedDB does not answer. Close the other tabs of this site, or reload the page.';
    const cancel = afterAwake(milliseconds, () => reject(new StorageError('STORAGE_UNAVAILABLE', message)));
    promise.then(resolve, reject).finally(cancel);
  });
}

/** One of Quern's errors for one of IndexedDB's. */
export function translate(cause: unknown): Error {
  if (cause instanceof QuernError) return cause;
  const failure = (code: StorageError['code'], advice: string) =>
    new StorageError(code, `IndexedDB failed (${cause}). ${advice}`, { cause });
  switch (globalThis.indexedDB ? (cause as Error).name : 'SecurityError') {
    case 'QuotaExceededError':
      return failure('QUOTA_EXCEEDED', "This site's storage is full; free some space and try again.");
    case 'SecurityError':
      return failure('STORAGE_UNAVAILABLE', "Allow this site to store data, or open ':memory:'.");
    case 'VersionError':
      return new UnsupportedFormatError('This database');
    case 'NotReadableError':
    case 'NotFoundError':
      return new CorruptIndexError(`The browser has lost part of the index (${cause}). Repair or rebuild it.`);
    default:
      return failure('STORAGE_FAILED', 'Try again, or reload the page.');
  }
}
