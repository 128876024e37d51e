import type { QuernError } from '../base/errors.js';
import { lazy, remembered } from '../base/lazy.js';
import { ignore } from '../base/serial-queue.js';
import { decodeUtf8, encodeUtf8 } from '../base/utf8.js';
import type { CommitRecord, Directory, PagedFile } from '../store/directory.js';
import { sealPage } from '../store/pages.js';
import { BRIEFLY, type Effort, type Host } from './host.js';
import { decodeManifest, type Manifest } from './manifest.js';
import { missing, type PackId, packName, pagesOf } from './pack.js';
import { readOnly } from './read-only.js';
import { SEEN, type Shelf, SYNCED } from './shelf.js';

/** What a first search does not need. */
export const syncing = lazy(() => import('./sync.js'));

/** With something kept to search instead, a slow host is not waited for. */
const OPENING: Effort = { ...BRIEFLY, retries: 0, timeout: 3000 };

/** For this long after a manifest arrives, an older one is taken for a stale cache's; from then on, for a rollback. */
const STALE_MILLISECONDS = 3_600_000;

/** A manifest, and when this device first had it. */
export interface Received {
  readonly manifest: Manifest;
  readonly at: number;
}

export function recordOf({ commit }: Manifest): CommitRecord {
  return { generation: commit.generation, bytes: sealPage(encodeUtf8(JSON.stringify(commit)), 0).page };
}

/**
 * A published index, read from the shelf where it can be and from the host otherwise. Once the shelf holds a whole
 * commit, that is the one that is read, and only a sync replaces it.
 */
export class PublishedDirectory implements Directory {
  /** Set by `open`. */
  current!: Received;
  isSynced = false;
  /** The files that are being read. Their packs are not pruned. */
  readonly openFiles = new Set<PagedFile>();
  /** Packs on their way from the host to the shelf. */
  private readonly loading = new Map<string, Promise<Uint8Array[]>>();
  private readonly chores = new Set<Promise<unknown>>();
  private listener = ignore;
  private recovery: Promise<void> | undefined;
  private hasShelfFailed = false;

  constructor(
    readonly host: Host,
    readonly shelf: Shelf,
  ) {}

  async open(): Promise<void> {
    this.shelf.onSynced = () => void this.adoptSynced();
    const [isSynced, seen] = await Promise.all([this.adoptSynced(), this.kept(SEEN)]);
    if (isSynced) return;
    if (seen) this.current = seen;
    await this.refresh(seen && OPENING).catch((error) => {
      if (!seen) throw error;
    });
  }

  /** Moves to the newest commit: the shelf's, if it has a whole one, and otherwise the host's. */
  async refresh(effort = BRIEFLY): Promise<void> {
    if (await this.adoptSynced()) return;
    const old = this.current;
    const newest = await this.newest(old, effort);
    if (newest === old || old !== this.current) return;
    this.moveTo(newest);
    this.inBackground(this.keep(SEEN, newest).then(async () => old && (await syncing()).prune(this)));
  }

  /** The host's manifest; or `known`, if that is the same or the host's is stale. */
  async newest(known: Received | undefined, effort: Effort): Promise<Received> {
    const manifest = await this.host.manifest(effort);
    const at = Date.now();
    if (!known) return { manifest, at };
    const isStale = !effort.isFresh && manifest.time < known.manifest.time && at - known.at < STALE_MILLISECONDS;
    return isStale || manifest.checksum === known.manifest.checksum ? known : { manifest, at };
  }

  async kept(key: string): Promise<Received | undefined> {
    return this.take(key, (bytes) => {
      const { manifest, at } = JSON.parse(decodeUtf8(bytes)) as Received;
      return { manifest: decodeManifest(encodeUtf8(JSON.stringify(manifest)), key), at };
    });
  }

  keep(key: string, received: Received): Promise<unknown> {
    return this.shelf.put(key, encodeUtf8(JSON.stringify(received)));
  }

  /** The pack's pages, if the shelf has them whole. */
  keptPages(pack: PackId): Promise<Uint8Array[] | undefined> {
    return this.take(packName(pack), (bytes) => pagesOf(pack, bytes));
  }

  async readCommit(): Promise<CommitRecord> {
    return recordOf(this.current.manifest);
  }

  async openFile(name: string): Promise<PagedFile> {
    let layout = this.current.manifest.layouts[name];
    const file: PagedFile = {
      name,
      readPages: (numbers) => {
        layout = this.current.manifest.layouts[name] ?? layout;
        const { span } = layout ?? { span: 1 };
        const read = async (page: number) => {
          const pages = await this.load({ file: name, span, number: Math.floor(page / span) });
          return span > 1 ? pages[page % span]?.slice() : pages[page % span];
        };
        return Promise.all(numbers.map(read));
      },
      close: async () => void this.openFiles.delete(file),
    };
    this.openFiles.add(file);
    return file;
  }

  commit(): Promise<never> {
    return Promise.reject(readOnly());
  }

  createFile(): Promise<never> {
    return this.commit();
  }

  withLock<T>(work: () => Promise<T>): Promise<T> {
    return work();
  }

  watch(listener: () => void): () => void {
    this.listener = listener;
    return () => {
      this.listener = ignore;
    };
  }

  async close(): Promise<void> {
    this.host.stop();
    await Promise.all(this.chores);
    this.shelf.close();
  }

  private async adoptSynced(): Promise<boolean> {
    const old = this.current;
    const synced = await this.kept(SYNCED);
    this.isSynced = !!synced;
    if (synced && old === this.current) this.moveTo(synced);
    return !!synced;
  }

  private moveTo(received: Received): void {
    this.current = received;
    this.listener();
  }

  private load(pack: PackId): Promise<Uint8Array[]> {
    const key = packName(pack);
    return remembered(this.loading, key, () => {
      let keeping: Promise<unknown> | undefined;
      const pages = this.keptPages(pack).then(async (kept) => {
        if (kept) return kept;
        const bytes = await this.host.pack(pack, BRIEFLY).catch((error) => this.explain(pack, error));
        keeping = this.shelf.put(key, bytes);
        keeping.catch(ignore);
        return pagesOf(pack, bytes);
      });
      const forget = () => this.loading.delete(key);
      this.inBackground(pages.then(() => keeping?.then(forget, forget) ?? forget(), forget));
      return pages;
    });
  }

  /**
   * A file that a newer commit has dropped can fail in any way: hosts answer 403 or 404, or a page of HTML, or leave out
   * the CORS headers. Only the newest manifest can tell, and `MISSING_FILE` sends the reader there.
   */
  private async explain(pack: PackId, error: QuernError): Promise<never> {
    if (error.code !== 'TIMEOUT') {
      this.recovery ??= this.refresh({ ...OPENING, isFresh: true })
        .catch(ignore)
        .then(() => (this.recovery = undefined));
      await this.recovery;
    }
    throw this.current.manifest.layouts[pack.file]?.span === pack.span ? error : missing(pack);
  }

  /** Searching needs no shelf: one that fails is not asked again, and what is damaged counts as absent. */
  private async take<T>(key: string, decode: (bytes: Uint8Array) => T): Promise<T | undefined> {
    try {
      const bytes = this.hasShelfFailed ? undefined : await this.shelf.get(key);
      return bytes && decode(bytes);
    } catch (error) {
      this.hasShelfFailed ||= (error as QuernError).code === 'STORAGE_UNAVAILABLE';
      return undefined;
    }
  }

  private inBackground(work: Promise<unknown>): void {
    const chore: Promise<unknown> = work.catch(ignore).then(() => this.chores.delete(chore));
    this.chores.add(chore);
  }
}
