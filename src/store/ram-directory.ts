import { SerialQueue } from '../base/serial-queue.js';
import {
  type CommitChange,
  type CommitRecord,
  type Directory,
  type FileWriter,
  isNext,
  type PagedFile,
} from './directory.js';
import { damagedFile, missingFile } from './missing.js';

/** It needs no closing: the garbage collector frees a file that neither a commit nor a reader holds. */
class RAMFile implements PagedFile {
  constructor(
    readonly name: string,
    private readonly pages: readonly Uint8Array[],
  ) {}

  async readPages(numbers: readonly number[]): Promise<Uint8Array[]> {
    if (numbers.some((number) => number >= this.pages.length)) throw damagedFile(this.name);
    return numbers.map((number) => this.pages[number]);
  }

  async close(): Promise<void> {}
}

/**
 * An index that lives in memory, for as long as this object does. Any number of writers and readers may share one, and
 * it can be used again after `close`. Its pages are the very ones that the page cache holds, so they are there once.
 */
export class RAMDirectory implements Directory {
  private record: CommitRecord | undefined;
  private files = new Map<string, PagedFile>();
  private readonly lock = new SerialQueue();
  private readonly listeners = new Set<() => void>();

  async readCommit(): Promise<CommitRecord | undefined> {
    return this.record;
  }

  async commit(change: CommitChange): Promise<boolean> {
    if (!isNext(change, this.record)) return false;
    const { generation, bytes, files, staged } = change;
    const kept = new Map<string, PagedFile>();
    for (const name of files) {
      const file = staged.find((candidate) => candidate.name === name) ?? this.files.get(name);
      if (!file) return false;
      kept.set(name, file);
    }
    this.files = kept;
    this.record = { generation, bytes };
    for (const listener of this.listeners) queueMicrotask(listener);
    return true;
  }

  async createFile(): Promise<FileWriter> {
    const pages: Uint8Array[] = [];
    return {
      append: async (page) => void pages.push(page),
      finish: async (name) => new RAMFile(name, pages),
      abort: async () => {},
    };
  }

  async openFile(name: string): Promise<PagedFile> {
    const file = this.files.get(name);
    if (!file) throw missingFile(name);
    return file;
  }

  withLock<T>(work: () => Promise<T>): Promise<T> {
    return this.lock.run(work);
  }

  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async close(): Promise<void> {}
}
