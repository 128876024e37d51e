import { join, resolve } from 'node:path';
import { ArgumentError, ClosedError, quote } from '../base/errors.js';
import { ignore, SerialQueue } from '../base/serial-queue.js';
import {
  type CommitChange,
  type CommitRecord,
  type Directory,
  type FileWriter,
  isNext,
  type PagedFile,
} from './directory.js';
import { Claim } from './fs/claim.js';
import {
  EMPTY_COMMIT,
  encodeCommitFile,
  garbageOf,
  pageFileEntry,
  readCommitFile,
  type StoredCommit,
} from './fs/commit-file.js';
import { destroyIndex } from './fs/destroy.js';
import { type Folder, PageFile } from './fs/page-file.js';
import { isAbandoned, scratchKind } from './fs/scratch.js';
import { PageFileWriter, StagedPageFile } from './fs/staging.js';
import { discard, guarded, listFolder, patiently, unlessGone } from './fs/system.js';
import { watchCommit } from './fs/watch.js';
import { missingFile } from './missing.js';

/**
 * An index in a folder, which any number of processes may read and write. Reading changes nothing there, and the first
 * write creates the folder. Whatever else the folder holds is left alone.
 */
export class FSDirectory implements Directory {
  private readonly folder: Folder;
  /** The commit that was last read or made. */
  private known = EMPTY_COMMIT;
  /** The claim that `withLock` holds, until a commit uses it up. */
  private claim: Claim | undefined;
  private readonly lock = new SerialQueue();
  private readonly commits = new SerialQueue();
  private readonly watches = new Set<() => void>();
  private firstSweep: Promise<void> | undefined;
  private closed = false;

  private constructor(
    /** The folder, as an absolute path. */
    readonly path: string,
  ) {
    this.folder = { path, openFiles: new Set() };
  }

  /** Opens the index in the folder `path`, which need not exist yet. */
  static async open(path: string): Promise<FSDirectory> {
    const directory = new FSDirectory(absolute(path));
    await directory.access('read', () => listFolder(directory.path));
    return directory;
  }

  /** Removes the index's own files, damaged or not, and then the folder if nothing else is in it. */
  static async destroy(path: string): Promise<void> {
    const folder = absolute(path);
    await guarded('write', folder, () => destroyIndex(folder));
  }

  async readCommit(): Promise<CommitRecord | undefined> {
    const { generation, bytes } = await this.access('read', () => this.load());
    return generation === 0 ? undefined : { generation, bytes };
  }

  commit(change: CommitChange): Promise<boolean> {
    const untilDecided = async () => {
      for (;;) {
        const claim = this.takeClaim() ?? (await Claim.acquire(this.path));
        const outcome = await this.attempt(claim, change).finally(() => claim.release());
        if (outcome !== 'again') return outcome === 'committed';
      }
    };
    return this.access('write', () => this.commits.run(untilDecided));
  }

  createFile(): Promise<FileWriter> {
    return this.access('write', async () => {
      // What a dead writer left may be just what fills the disk, so it cannot wait for a commit.
      this.firstSweep ??= listFolder(this.path).then((entries) => this.sweep(entries, EMPTY_COMMIT), ignore);
      await this.firstSweep;
      return PageFileWriter.create(this.folder);
    });
  }

  openFile(name: string): Promise<PagedFile> {
    const openIn = async ({ files }: StoredCommit) => {
      if (!Object.hasOwn(files, name)) return undefined;
      const path = join(this.path, pageFileEntry(name, files[name]));
      return unlessGone(patiently(() => PageFile.open(this.folder, name, path)));
    };
    return this.access('read', async () => {
      const file = (await openIn(this.known)) ?? (await openIn(await this.load()));
      if (!file) throw missingFile(name);
      return file;
    });
  }

  withLock<T>(work: () => Promise<T>): Promise<T> {
    return this.lock.run(async () => {
      // In turn with commits: one that waited for this claim would hold up the commit that is to use it.
      await this.commits.run(async () => {
        this.claim = await this.access('write', () => Claim.acquire(this.path));
      });
      try {
        return await work();
      } finally {
        await this.takeClaim()?.release();
      }
    });
  }

  watch(listener: () => void): () => void {
    const stop = watchCommit(this.path, listener);
    this.watches.add(stop);
    return () => {
      if (this.watches.delete(stop)) stop();
    };
  }

  /** Also closes the files that are still open, and removes those that are still staged. */
  async close(): Promise<void> {
    this.closed = true;
    for (const stop of this.watches) stop();
    this.watches.clear();
    await this.commits.idle();
    await Promise.all([...this.folder.openFiles].map((file) => file.close()));
  }

  private async access<T>(kind: 'read' | 'write', work: () => Promise<T>): Promise<T> {
    if (this.closed) throw new ClosedError();
    return guarded(kind, this.path, work);
  }

  private async load(): Promise<StoredCommit> {
    this.known = (await readCommitFile(this.path)) ?? EMPTY_COMMIT;
    return this.known;
  }

  private takeClaim(): Claim | undefined {
    const { claim } = this;
    this.claim = undefined;
    return claim;
  }

  private async attempt(claim: Claim, change: CommitChange): Promise<'committed' | 'refused' | 'again'> {
    const { generation, bytes } = change;
    const [base, entries] = await Promise.all([readCommitFile(this.path), listFolder(this.path)]);
    if (!isNext(change, base)) return 'refused';
    if (!base) return 'again';

    const present = new Set(entries);
    const adopted: StagedPageFile[] = [];
    const files: Record<string, number> = {};
    for (const name of change.files) {
      const staged = change.staged.find((file) => file.name === name);
      const isStaged = staged instanceof StagedPageFile && this.folder.openFiles.has(staged);
      if (isStaged) adopted.push(staged);
      else if (!present.has(pageFileEntry(name, base.files[name]))) return 'refused';
      files[name] = isStaged ? generation : base.files[name];
    }
    const next = { generation, bytes, files };
    const place = async () => {
      for (const file of adopted) await file.place(join(this.path, pageFileEntry(file.name, generation)), claim);
    };
    if (!(await claim.commit(encodeCommitFile(next), adopted.length > 0 ? place : undefined))) return 'again';
    this.known = next;
    // This writer may have slept since, while the index was deleted and built again with files of the same names.
    const newest = garbageOf(entries, next).length > 0 ? await readCommitFile(this.path).catch(ignore) : undefined;
    await this.sweep(entries, newest ?? EMPTY_COMMIT);
    return 'committed';
  }

  /** Removes what dead writers left staged, and the files that `commit` has dropped. Never rejects. */
  private async sweep(entries: readonly string[], commit: StoredCommit): Promise<void> {
    const remove = (entry: string) => discard(join(this.path, entry));
    const removeIfAbandoned = async (entry: string) => {
      if (await isAbandoned(this.path, entry).catch(ignore)) await remove(entry);
    };
    const staged = entries.filter((entry) => scratchKind(entry) === 'staged');
    await Promise.all([...garbageOf(entries, commit).map(remove), ...staged.map(removeIfAbandoned)]);
  }
}

function absolute(path: string): string {
  if (typeof path === 'string' && path !== '' && !path.includes('\0')) return resolve(path);
  throw new ArgumentError(`An index's location must be the path of a folder, not ${quote(path)}.`);
}
