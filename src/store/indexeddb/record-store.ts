import { ignore } from '../../base/serial-queue.js';
import type { Database, Transaction } from './database.js';
import { heldLocks } from './web-locks.js';

/** Holds the commit, under the key 0. */
export const COMMIT = 'commit';
/** `[file id, record number]` to that record's pages. */
export const PAGES = 'pages';
/** The ids of files that have records and that the commit does not list: to when each was staged, or 0 if dropped. */
export const LOOSE = 'loose';

/** Where no Web Lock can tell that a writer lives, its staged files are kept for this long. */
const LEASE_MILLISECONDS = 3_600_000;

/** The keys of one file in `PAGES`. */
export function recordsOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, Infinity]);
}

/** Removes a file's records, and its mark as loose. */
export function removeFile(transaction: Transaction, id: string): Promise<unknown> {
  return Promise.all([transaction.objectStore(PAGES).delete(recordsOf(id)), transaction.objectStore(LOOSE).delete(id)]);
}

/** Knows which files one directory has open, and removes the loose files that nobody needs. */
export class RecordStore {
  /** Files that may be loose, and that are to go when this directory has done with them. */
  readonly doomed = new Set<string>();
  private readonly holders = new Map<string, number>();

  constructor(readonly database: Database) {}

  isOpen(id: string): boolean {
    return this.holders.has(id);
  }

  retain(id: string): void {
    this.holders.set(id, (this.holders.get(id) ?? 0) + 1);
  }

  /** Never rejects. */
  async release(id: string): Promise<void> {
    const left = (this.holders.get(id) as number) - 1;
    if (left > 0) return void this.holders.set(id, left);
    this.holders.delete(id);
    if (this.doomed.delete(id)) await this.removeIfLoose(id).catch(ignore);
  }

  /** Removes the loose files that were dropped, or whose writers are dead. */
  async sweep(): Promise<void> {
    const [ids, times] = await this.database.run('readonly', (transaction) => {
      const loose = transaction.objectStore(LOOSE);
      return Promise.all([loose.getAllKeys() as Promise<string[]>, loose.getAll()]);
    });
    // A writer locks a file's id before it writes a record, so this look must come second.
    const locks = await heldLocks();
    for (const [i, id] of ids.entries()) {
      const isLive = locks ? locks.includes(id) : Date.now() - times[i] < LEASE_MILLISECONDS;
      if (!isLive && !this.isOpen(id)) await this.removeIfLoose(id);
    }
  }

  /** A commit may have adopted the file meanwhile, even one that was reported to have failed. */
  private removeIfLoose(id: string): Promise<void> {
    const remove = async (transaction: Transaction) => {
      if (await transaction.objectStore(LOOSE).getKey(id)) await removeFile(transaction, id);
    };
    return this.database.run('readwrite', remove, 'relaxed');
  }
}
