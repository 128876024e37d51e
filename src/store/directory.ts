import { equalBytes } from '../base/bytes.js';

/**
 * Where an index lives: immutable files of numbered pages, and one commit record that says which files count.
 *
 * A directory does not look inside pages or the commit; checksums are the caller's. Any number of directories, in any
 * number of tabs or processes, may be open on one index. Safety rests on `commit` alone.
 *
 * Refusals by the platform are `StorageError`s. Data that is gone or malformed is a `CorruptIndexError`.
 */
export interface Directory {
  /** The newest commit, or `undefined` where there has been none. */
  readCommit(): Promise<CommitRecord | undefined>;

  /**
   * Makes `change` the newest commit, atomically and durably, if it follows the one that is newest now (see `isNext`).
   * If not, or if a file in `change.files` is neither staged nor committed, it returns false, and staged files stay so.
   * Afterwards it removes the files that no longer count, and those that dead writers left staged.
   */
  commit(change: CommitChange): Promise<boolean>;

  /** Starts a file that nobody else can see until a commit adopts it. */
  createFile(): Promise<FileWriter>;

  /** Opens a committed file. Rejects with the code `MISSING_FILE` if there is none by that name. */
  openFile(name: string): Promise<PagedFile>;

  /** Runs `work` while other writers wait, where the platform allows, to spare them wasted work. Not reentrant. */
  withLock<T>(work: () => Promise<T>): Promise<T>;

  /** Calls `listener` when another directory may have committed; a hint only. Returns a function that stops it. */
  watch(listener: () => void): () => void;

  close(): Promise<void>;
}

/** A commit, as a directory keeps it. */
export interface CommitRecord {
  /** 1 for the first commit, and one more for each after it. */
  readonly generation: number;
  readonly bytes: Uint8Array;
}

/** A commit to make. It follows the one whose generation is one less. */
export interface CommitChange extends CommitRecord {
  /** The bytes of that commit. An index that is deleted and built again repeats its generations, so they must match too. */
  readonly follows?: Uint8Array;
  /** The names of all files that the commit needs. */
  readonly files: readonly string[];
  /** Those of them that are new. A name may be committed already: the content is then the same. */
  readonly staged: readonly StagedFile[];
}

/** Whether `change` was made from `newest`, and so may replace it. */
export function isNext({ generation, follows }: CommitChange, newest: CommitRecord | undefined): boolean {
  if (generation !== (newest?.generation ?? 0) + 1) return false;
  return !follows || (!!newest && equalBytes(follows, newest.bytes));
}

/** A file that is being written. */
export interface FileWriter {
  /** Adds the next page, of at least one byte. The caller never changes `page` afterwards, and awaits each call. */
  append(page: Uint8Array): Promise<void>;
  /** Ends the file. `name` is 32 lower-case hex digits, derived from the content. */
  finish(name: string): Promise<StagedFile>;
  /** Drops an unfinished file. Never rejects. */
  abort(): Promise<void>;
}

/**
 * An open file. It stays readable until closed, whatever is committed through the directory that opened it. After a
 * commit from elsewhere drops it, reads may reject with the code `MISSING_FILE`.
 */
export interface PagedFile {
  readonly name: string;
  /** Set if reading may take a network's round trip. */
  readonly isRemote?: boolean;
  /**
   * Reads the pages with these ascending numbers. The caller does not change them. A page should not be a view of a
   * much larger buffer, since the cache counts only the page's own bytes.
   */
  readPages(numbers: readonly number[]): Promise<Uint8Array[]>;
  /** Where each read costs a round trip: those of the pages from `from` up to `to` that are cheaper to fetch than to wait for. */
  worthGuessing?(from: number, to: number): number[];
  /** Never rejects. */
  close(): Promise<void>;
}

/** A finished file, readable both before and after a commit adopts it. Closing it before that removes it. */
export interface StagedFile extends PagedFile {}
