import { StorageError } from '../../src/base/errors.js';
import type { CommitChange, Directory, FileWriter, PagedFile } from '../../src/store/directory.js';

/**
 * How a write goes wrong.
 * - `refusal`: it does nothing, and later writes work.
 * - `tear`: it does some or all of its work before it fails, and later writes work.
 * - `crash`: as `tear`, but nothing happens afterwards, not even tidying up.
 */
export type Fault = 'refusal' | 'tear' | 'crash';

/** A directory whose write number `failAt`, counted from 1, goes wrong. It also counts what is left open. */
export class FaultyDirectory implements Directory {
  writes = 0;
  readonly unclosed = new Set<object>();
  private readonly originals = new WeakMap<PagedFile, PagedFile>();

  constructor(
    private readonly inner: Directory,
    private readonly failAt = Infinity,
    private readonly fault: Fault = 'refusal',
  ) {}

  get hasFailed(): boolean {
    return this.writes >= this.failAt;
  }

  private get isDead(): boolean {
    return this.hasFailed && this.fault === 'crash';
  }

  readCommit() {
    return this.inner.readCommit();
  }

  commit(change: CommitChange) {
    const staged = change.staged.map((file) => this.originals.get(file) as PagedFile);
    const commit = () => this.inner.commit({ ...change, staged });
    return this.write(commit, commit);
  }

  async createFile(): Promise<FileWriter> {
    const writer = await this.write(() => this.inner.createFile());
    this.unclosed.add(writer);
    return {
      append: (page) =>
        this.write(
          () => writer.append(page),
          () => writer.append(page.slice(0, Math.ceil(page.length / 2))),
        ),
      finish: async (name) => {
        const file = await this.write(() => writer.finish(name));
        this.unclosed.delete(writer);
        return this.tracked(file);
      },
      abort: async () => {
        this.unclosed.delete(writer);
        if (!this.isDead) await writer.abort();
      },
    };
  }

  async openFile(name: string) {
    return this.tracked(await this.inner.openFile(name));
  }

  withLock<T>(work: () => Promise<T>) {
    return this.inner.withLock(work);
  }

  watch(listener: () => void) {
    return this.inner.watch(listener);
  }

  /** The inner directory stays open, for the test to look at. */
  async close() {}

  private async write<T>(whole: () => Promise<T>, torn?: () => Promise<unknown>): Promise<T> {
    if (!this.isDead) {
      if (++this.writes !== this.failAt) return whole();
      if (this.fault !== 'refusal') await torn?.();
    }
    throw new StorageError('STORAGE_FAILED', `Write ${this.failAt} was made to fail.`);
  }

  private tracked(file: PagedFile): PagedFile {
    const tracked: PagedFile = {
      name: file.name,
      readPages: async (numbers) => {
        if (!this.unclosed.has(tracked)) throw new Error(`${file.name} was read after it was closed.`);
        return file.readPages(numbers);
      },
      close: async () => {
        this.unclosed.delete(tracked);
        if (!this.isDead) await file.close();
      },
    };
    this.unclosed.add(tracked);
    this.originals.set(tracked, file);
    return tracked;
  }
}
