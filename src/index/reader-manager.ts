import { SerialQueue } from '../base/serial-queue.js';
import { IndexReader, isMissingFile, sameCommit } from './index-reader.js';
import type { Storage } from './segment.js';

/** Holds the newest reader that is known, and lends it out. An older one closes when its last borrower is done. */
export class ReaderManager {
  /** Absent until a commit has been opened; a damaged one never is. */
  current: IndexReader | undefined;
  private readonly updates = new SerialQueue();

  constructor(
    readonly storage: Storage,
    private readonly onChange?: (reader: IndexReader) => void,
  ) {}

  /** The current reader. The caller closes it. */
  async acquire(): Promise<IndexReader> {
    return this.current?.retain() ?? this.exclusive(async () => (await this.newest()).retain());
  }

  /** Runs `work` on one commit. If another writer removes that commit's files meanwhile, runs it again on a newer one. */
  async use<T>(work: (reader: IndexReader) => Promise<T>): Promise<T> {
    for (let failed: IndexReader | undefined; ; ) {
      const reader = await this.acquire();
      try {
        return await work(reader);
      } catch (error) {
        if (!isMissingFile(error)) throw error;
        await this.exclusive(() => this.recover(reader));
        // It is damage only if it repeats on a commit that is still the newest.
        if (failed && [failed, this.current].every((other) => sameCommit(other?.record, reader.record))) throw error;
        failed = reader;
      } finally {
        await reader.close();
      }
    }
  }

  async refresh(): Promise<void> {
    await this.exclusive(() => this.newest());
  }

  /** Runs `work` while the current reader cannot change under it. Only there may the methods below be called. */
  exclusive<T>(work: () => Promise<T>): Promise<T> {
    return this.updates.run(work);
  }

  /** Makes the directory's newest commit current. */
  async newest(): Promise<IndexReader> {
    const reader = await (this.current ? this.current.reopen() : IndexReader.load(this.storage));
    if (reader) await this.install(reader);
    return this.current as IndexReader;
  }

  /** Replaces a reader that found a file missing. Nothing is shared: a name may since have been given to a new copy. */
  async recover(failed: IndexReader): Promise<void> {
    if (failed === this.current) await this.install(await IndexReader.load(this.storage, { ...failed, segments: [] }));
  }

  async install(reader: IndexReader): Promise<void> {
    const old = this.current;
    this.current = reader;
    this.onChange?.(reader);
    await old?.close();
  }

  close(): Promise<void> {
    return this.exclusive(async () => {
      await this.current?.close();
    });
  }
}
