import { type CorruptIndexError, StorageError } from '../base/errors.js';
import { Pacer } from '../base/pacer.js';
import { SerialQueue } from '../base/serial-queue.js';
import { encodeCommit, filesOf } from '../codec/commit.js';
import { encodeDeletes } from '../codec/deletes.js';
import type { CommitRecord } from '../store/directory.js';
import { type NewFile, PageWriter } from '../store/page-writer.js';
import { IndexReader, isMissingFile, sameCommit } from './index-reader.js';
import type { ReaderManager } from './reader-manager.js';
import { type IndexView, releaseAll, Segment } from './segment.js';

/**
 * A change to an index, as a function of whatever commit is newest. When another writer commits first, it is simply
 * applied again; so writers need no lock to be safe. Segments that it writes itself go in `written`, to be released.
 * One that takes long must keep what it has worked out, or a stream of small commits would starve it.
 */
export type Change = (view: IndexView, written: Segment[]) => IndexView | Promise<IndexView>;

/** How a commit is made. */
export interface CommitOptions {
  readonly signal?: AbortSignal;
  /** Whether to apply the changes before taking the lock too, so that other writers need not wait for their work. */
  readonly isLong?: boolean;
}

/** Work that takes less than this may be done under the lock. */
const BRIEF_MILLISECONDS = 200;

/** Turns changes into commits. */
export class Committer {
  private readonly queue = new SerialQueue();

  constructor(readonly readers: ReaderManager) {}

  /** Commits all of the changes or none. Makes no commit if they change nothing. */
  commit(changes: readonly Change[], { signal, isLong }: CommitOptions = {}): Promise<void> {
    return this.queue.run(async () => {
      if (isLong) await this.rehearse(changes);
      await this.commitToNewest(changes, signal);
    });
  }

  /** Applies changes to one newest commit after another, until little is left to catch up with, or it gains no more. */
  private async rehearse(changes: readonly Change[]): Promise<void> {
    for (let before = Infinity; ; ) {
      const started = performance.now();
      const written: Segment[] = [];
      await this.readers.refresh();
      try {
        await this.readers.use((base) => applied(changes, base, written));
      } catch (error) {
        // The commit itself will tell whose file it was.
        if (!isMissingFile(error)) throw error;
      } finally {
        await releaseAll(written);
      }
      const took = performance.now() - started;
      if (took < BRIEF_MILLISECONDS || took > before / 2) return;
      before = took;
    }
  }

  private async commitToNewest(changes: readonly Change[], signal?: AbortSignal): Promise<void> {
    const { readers } = this;
    let failures: { record?: CommitRecord; error?: CorruptIndexError }[] = [];
    const tryNewest = async () => {
      const base = await readers.newest();
      // A failure is put down to another writer, unless it repeats on a commit that is still the newest.
      failures = failures.filter(({ record }) => sameCommit(record, base.record));
      if (failures.length === 2) throw failureOf(base, failures[1].error);
      try {
        if (await this.attempt(base, changes, signal)) return true;
        failures.push({ record: base.record });
      } catch (error) {
        if (!isMissingFile(error)) throw error;
        failures.push({ record: base.record, error });
        await readers.recover(base);
      }
      return false;
    };
    // A try that another writer spoilt has lost its lock, so each takes it anew.
    while (!(await readers.storage.directory.withLock(() => readers.exclusive(tryNewest))));
  }

  /** Whether it is done with: false if another commit came first. */
  private async attempt(base: IndexReader, changes: readonly Change[], signal?: AbortSignal): Promise<boolean> {
    const { storage } = this.readers;
    const written: Segment[] = [];
    const deletesFiles: NewFile[] = [];
    try {
      const view = await applied(changes, base, written);
      const segments = view.segments.filter((segment) => segment.liveDocuments > 0);
      const sameSegments = segments.length === base.segments.length && segments.every((s, i) => s === base.segments[i]);
      const { inferred, searchDefaults, idField } = view.schema.stored;
      const hasSchemaToStore = base.record ? !view.schema.equals(base.schema) : !inferred || searchDefaults || idField;
      if (sameSegments && !hasSchemaToStore) return true;

      for (let i = 0; i < segments.length; i++) segments[i] = await this.saveDeletes(segments[i], deletesFiles);
      const infos = segments.map((segment) => segment.info);
      const commit = { generation: base.generation + 1, schema: view.schema.stored, segments: infos };
      const record = encodeCommit(commit);
      const staged = [...segments.flatMap(({ file }) => file.staged ?? []), ...deletesFiles.map((file) => file.staged)];
      const files = filesOf(commit).map((file) => file.name);
      signal?.throwIfAborted();
      const distinct = [...new Map(staged.map((file) => [file.name, file])).values()];
      const follows = base.record?.bytes;
      if (!(await storage.directory.commit({ ...record, follows, files, staged: distinct }))) return false;

      for (const { file } of segments) file.retain().staged = undefined;
      await this.readers.install(new IndexReader(storage, record, view.schema, segments));
      return true;
    } finally {
      await Promise.all([releaseAll(written), ...deletesFiles.map((file) => file.cached.close())]);
    }
  }

  private async saveDeletes(segment: Segment, files: NewFile[]): Promise<Segment> {
    const { deleted } = segment;
    if (!deleted || segment.deletes) return segment;
    const file = await PageWriter.write(this.readers.storage, new Pacer(), (pages) =>
      pages.stream().add(encodeDeletes(deleted)),
    );
    files.push(file);
    return new Segment(segment.file, deleted, { ...file.info, count: segment.deletedDocuments });
  }
}

/** A missing file is damage only if `base` lists it. A staged one goes when the index is deleted or evicted. */
function failureOf(base: IndexView, missing: CorruptIndexError | undefined): Error {
  const files = filesOf({ segments: base.segments.map((segment) => segment.info) });
  if (missing && files.some(({ name }) => missing.message.includes(name))) return missing;
  return new StorageError(
    'STORAGE_FAILED',
    'Nothing was committed, because a file that the commit needs is gone. Try again; if that fails, check the index.',
  );
}

/** What `base` becomes through these changes. The caller releases `written`. */
export async function applied(changes: readonly Change[], base: IndexView, written: Segment[]): Promise<IndexView> {
  let view = base;
  for (const change of changes) view = await change(view, written);
  return view;
}
