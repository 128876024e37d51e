import { kindOf } from '../../base/kinds.js';
import { ignore } from '../../base/serial-queue.js';
import type { FileWriter, PagedFile, StagedFile } from '../directory.js';
import { damagedFile, missingFile } from '../missing.js';
import type { Transaction } from './database.js';
import { LOOSE, PAGES, type RecordStore, recordsOf } from './record-store.js';
import { holdLock } from './web-locks.js';

/** Part of the layout. Seven full pages stay under 64 KiB, past which Chromium moves a value to a file of its own. */
const RECORD_PAGES = 7;

/** Pages wait in memory until there is this much to write. A smaller file is written by the commit that adopts it. */
const BATCH_BYTES = 1024 * 1024;

/** A file whose pages are in records under `id`. Ids are random, so one never stands for two writings of a name. */
export class RecordFile implements PagedFile {
  /** The last records, while they are not yet in the database; `stored` counts those before them. */
  protected waiting: Uint8Array[][] = [];
  protected stored = 0;
  protected closed = false;

  constructor(
    protected readonly store: RecordStore,
    public name: string,
    readonly id: string,
  ) {
    store.retain(id);
  }

  async readPages(numbers: readonly number[]): Promise<Uint8Array[]> {
    const recordOf = (page: number) => Math.floor(page / RECORD_PAGES);
    const records = new Map(numbers.map(recordOf).map((record) => [record, this.waiting[record - this.stored]]));
    const absent = [...records.keys()].filter((record) => !records.get(record));
    if (absent.length > 0) {
      await this.store.database.run('readonly', (transaction) => {
        const pages = transaction.objectStore(PAGES);
        return Promise.all(absent.map(async (record) => records.set(record, await pages.get([this.id, record]))));
      });
    }
    return numbers.map((number) => {
      const record = records.get(recordOf(number));
      if (!record) throw missingFile(this.name);
      const page = record[number % RECORD_PAGES];
      if (kindOf(page) !== 'Uint8Array') throw damagedFile(this.name);
      return page;
    });
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await this.store.release(this.id);
  }
}

/** A file from its first page until a commit adopts it. */
export class StagedRecordFile extends RecordFile implements FileWriter, StagedFile {
  private waitingBytes = 0;
  /** One batch is written while the next is made. */
  private writing: Promise<unknown> | undefined;
  /** Releases the lock that tells other tabs that this file's writer lives. */
  private unlock: (() => void) | undefined;

  constructor(store: RecordStore) {
    const id = Array.from(crypto.getRandomValues(new Uint32Array(3)), (word) => word.toString(36)).join('-');
    super(store, '', `quern-${id}`);
  }

  async append(page: Uint8Array): Promise<void> {
    if ((this.waiting.at(-1)?.length ?? RECORD_PAGES) === RECORD_PAGES) {
      if (this.waitingBytes >= BATCH_BYTES) await this.flush();
      this.waiting.push([]);
    }
    // Storing a view would store the whole of its buffer.
    this.waiting.at(-1)?.push(page.length < page.buffer.byteLength ? new Uint8Array(page) : page);
    this.waitingBytes += page.length;
  }

  async finish(name: string): Promise<StagedFile> {
    this.name = name;
    if (this.stored > 0 || this.waitingBytes >= BATCH_BYTES) await this.flush();
    await this.writing;
    return this;
  }

  abort(): Promise<void> {
    return this.close();
  }

  /** False if it is closed, or if an eviction or a sweep has taken records of it. */
  async isWhole(transaction: Transaction): Promise<boolean> {
    if (this.closed) return false;
    return this.stored === 0 || (await transaction.objectStore(PAGES).count(recordsOf(this.id))) >= this.stored;
  }

  /** Its part in the transaction of a commit. Call `adopted` if that succeeds. */
  adopt(transaction: Transaction): Promise<unknown> {
    const saved = this.put(transaction, this.waiting, this.stored);
    return Promise.all([saved, this.stored > 0 && transaction.objectStore(LOOSE).delete(this.id)]);
  }

  adopted(): void {
    this.takeWaiting();
    this.store.doomed.delete(this.id);
    this.unlock?.();
  }

  override async close(): Promise<void> {
    await this.writing?.catch(ignore);
    await super.close();
    this.unlock?.();
  }

  private async flush(): Promise<void> {
    await this.writing;
    this.unlock ??= await holdLock(this.id);
    this.store.doomed.add(this.id);
    const first = this.stored;
    const records = this.takeWaiting();
    this.writing = this.store.database.run('readwrite', (transaction) =>
      Promise.all([this.put(transaction, records, first), transaction.objectStore(LOOSE).put(Date.now(), this.id)]),
    );
    this.writing.catch(ignore);
  }

  private takeWaiting(): Uint8Array[][] {
    this.stored += this.waiting.length;
    this.waitingBytes = 0;
    return this.waiting.splice(0);
  }

  private async put(transaction: Transaction, records: Uint8Array[][], first: number): Promise<unknown> {
    const pages = transaction.objectStore(PAGES);
    return Promise.all(records.map(async (record, i) => pages.put(record, [this.id, first + i])));
  }
}
