import { CorruptIndexError } from '../base/errors.js';
import { kindOf } from '../base/kinds.js';
import { ignore } from '../base/serial-queue.js';
import {
  type CommitChange,
  type CommitRecord,
  type Directory,
  type FileWriter,
  isNext,
  type PagedFile,
} from './directory.js';
import { type Channel, openChannel } from './indexeddb/channel.js';
import { Database, type Transaction } from './indexeddb/database.js';
import { RecordFile, StagedRecordFile } from './indexeddb/record-file.js';
import { COMMIT, LOOSE, PAGES, RecordStore, removeFile } from './indexeddb/record-store.js';
import { holdLock } from './indexeddb/web-locks.js';
import { missingFile } from './missing.js';

interface StoredCommit extends CommitRecord {
  /** For each file's name, the id that its records are under. */
  readonly files: ReadonlyMap<string, string>;
}

/** Names the database, the writers' lock and the channel. The prefix keeps them apart from an app's own. */
function qualified(name: string): string {
  return `quern:${name}`;
}

/** An index in IndexedDB, which any number of tabs and workers may read and write. */
export class IndexedDBDirectory implements Directory {
  private readonly database: Database;
  private readonly store: RecordStore;
  private readonly channel: Channel;
  private readonly listeners = new Set<() => void>();
  /** The commit that was last read or made. */
  private known: StoredCommit | undefined;
  private firstSweep: Promise<void> | undefined;

  private constructor(private readonly name: string) {
    const notify = () => {
      for (const listener of this.listeners) listener();
    };
    this.database = new Database(name, [COMMIT, PAGES, LOOSE], notify);
    this.store = new RecordStore(this.database);
    this.channel = openChannel(name, notify);
  }

  /** Opens the index of this name, which need not exist yet. The database is first reached when it is needed. */
  static async open(name: string): Promise<IndexedDBDirectory> {
    return new IndexedDBDirectory(qualified(name));
  }

  /** Deletes the index. Directories that have it open find it empty from then on. */
  static destroy(name: string): Promise<void> {
    return Database.destroy(qualified(name));
  }

  async readCommit(): Promise<CommitRecord | undefined> {
    const commit = await this.database.run('readonly', readStoredCommit);
    this.known = commit;
    return commit && { generation: commit.generation, bytes: commit.bytes };
  }

  async commit(change: CommitChange): Promise<boolean> {
    const done = await this.database.run('readwrite', (transaction) => this.swap(transaction, change));
    if (!done) return false;
    this.known = done.commit;
    for (const file of done.adopted) file.adopted();
    try {
      this.channel.postMessage(0);
    } catch {
      // The directory was closed meanwhile, and the commit stands all the same.
    }
    if (done.loose.some((id) => !this.store.isOpen(id))) await this.store.sweep().catch(ignore);
    return true;
  }

  async createFile(): Promise<FileWriter> {
    // What a dead writer left may be just what fills the quota, so it cannot wait for a commit.
    this.firstSweep ??= this.store.sweep().catch(ignore);
    await this.firstSweep;
    return new StagedRecordFile(this.store);
  }

  async openFile(name: string): Promise<PagedFile> {
    if (!this.known?.files.has(name)) await this.readCommit();
    const id = this.known?.files.get(name);
    if (!id) throw missingFile(name);
    return new RecordFile(this.store, name, id);
  }

  async withLock<T>(work: () => Promise<T>): Promise<T> {
    const unlock = await holdLock(this.name);
    try {
      return await work();
    } finally {
      unlock();
    }
  }

  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async close(): Promise<void> {
    this.channel.close();
    this.database.close();
  }

  /** The whole of a commit, from the check of the one before to the removal of what it drops. */
  private async swap(transaction: Transaction, change: CommitChange) {
    const { generation, bytes, files: names, staged } = change;
    const base = await readStoredCommit(transaction);
    if (!isNext(change, base)) return undefined;
    const adopted: StagedRecordFile[] = [];
    const files = new Map<string, string>();
    for (const name of names) {
      const file = staged.find((candidate) => candidate.name === name);
      const isStaged = file instanceof StagedRecordFile && (await file.isWhole(transaction));
      const id = isStaged ? file.id : base?.files.get(name);
      if (!id) return undefined;
      if (isStaged) adopted.push(file);
      files.set(name, id);
    }
    const commit = { generation, bytes: new Uint8Array(bytes), files };
    const dropped = [...(base?.files ?? [])].filter(([name, id]) => files.get(name) !== id);
    const [, , , loose] = await Promise.all([
      Promise.all(adopted.map((file) => file.adopt(transaction))),
      Promise.all(dropped.map(([, id]) => this.drop(transaction, id))),
      transaction.objectStore(COMMIT).put(commit, 0),
      transaction.objectStore(LOOSE).getAllKeys() as Promise<string[]>,
    ]);
    return { commit, adopted, loose };
  }

  /** A file that is open here stays until it is closed. */
  private drop(transaction: Transaction, id: string): Promise<unknown> {
    if (!this.store.isOpen(id)) return removeFile(transaction, id);
    this.store.doomed.add(id);
    return transaction.objectStore(LOOSE).put(0, id);
  }
}

async function readStoredCommit(transaction: Transaction<'readonly' | 'readwrite'>): Promise<StoredCommit | undefined> {
  const commit: StoredCommit | undefined = await transaction.objectStore(COMMIT).get(0);
  const isSound = commit
    ? kindOf(commit.bytes) === 'Uint8Array' && kindOf(commit.files) === 'Map'
    : // Before the first commit, every record is that of a loose file.
      (await transaction.objectStore(LOOSE).count()) > 0 || (await transaction.objectStore(PAGES).count()) === 0;
  if (isSound) return commit;
  throw new CorruptIndexError('The commit record is damaged or missing. Delete the index and rebuild it.');
}
