import { remembered } from '../base/lazy.js';
import { ignore } from '../base/serial-queue.js';
import { encodeUtf8 } from '../base/utf8.js';
import type { CommitRecord, Directory, PagedFile } from '../store/directory.js';
import { sealPage } from '../store/pages.js';
import { type Attempt, briefly, type Host } from './host.js';
import { inLanes } from './lanes.js';
import { decodeManifest, type Manifest, seemsStale } from './manifest.js';
import { type PackId, packName, pagesOf, unusable } from './pack.js';
import { stemOf, stemsOf } from './packs.js';
import { readOnly } from './read-only.js';
import { SEEN, type Shelf, SYNCED, WANTED } from './shelf.js';

/** With something kept to search instead, a slow host is not waited for. */
const HASTY_MILLISECONDS = 3000;

/**
 * A published index, read from the shelf where it can be and from the host otherwise. Once the shelf holds a whole
 * commit, that is the one that is read, and only a sync replaces it.
 */
export class PublishedDirectory implements Directory {
  /** Set by `open`. */
  current!: Manifest;
  isSynced = false;
  /** The files that are being read. Their packs are not pruned. */
  private readonly openFiles = new Set<PagedFile>();
  /** Packs on their way from the host to the shelf. */
  private readonly loading = new Map<string, Promise<Uint8Array[]>>();
  /** Settles once the work on the shelf that nobody waits for is done. */
  private chores: Promise<unknown> | undefined;
  private seen: Manifest | undefined;
  private listener = ignore;
  private recovery: Promise<void> | undefined;

  constructor(
    readonly host: Host,
    readonly shelf: Shelf,
  ) {}

  /** It closes the directory if it fails. */
  async open(): Promise<void> {
    this.shelf.onSynced = () => void this.adoptSynced();
    this.seen = await this.kept(SEEN);
    if (this.seen) this.current = this.seen;
    await this.refresh(this.seen && { timeout: HASTY_MILLISECONDS }).catch(async (error) => {
      if (this.seen) return;
      await this.close();
      throw error;
    });
  }

  /** Moves to the newest commit: the shelf's, if it has a whole one, and otherwise the host's. */
  async refresh(attempt?: Attempt): Promise<void> {
    await this.adoptSynced();
    if (this.isSynced) return;
    const old = this.current;
    const newest = await (attempt ? this.host.manifest(attempt) : briefly((each) => this.host.manifest(each)));
    if (old === this.current && (!old || attempt?.isFresh || !seemsStale(newest, old))) this.moveTo(newest);
  }

  /** Notes that the current commit has opened, so that it is the one to open when there is no network. */
  remember(): void {
    const { seen, current } = this;
    if (this.isSynced || seen?.checksum === current.checksum) return;
    this.seen = current;
    this.inBackground(this.keep(SEEN, current).then(() => seen && this.prune()));
  }

  /** Removes the packs that neither a kept manifest nor an open file needs. */
  async prune(): Promise<void> {
    const { shelf, openFiles } = this;
    // A sync names its target before it keeps a pack, so this look must come first.
    const keys = await shelf.keys();
    const wanted = await this.kept(WANTED);
    const opening = (await this.kept(SYNCED)) ?? (await this.kept(SEEN));
    const { current } = this;
    const needed = new Set([
      SEEN,
      SYNCED,
      WANTED,
      ...[wanted, opening, current].flatMap((one) => stemsOf(one?.layouts)),
    ]);
    const stillRead = [...openFiles].map((file) => file.name).filter((name) => !current.layouts[name]);
    const unneeded = keys.filter((key) => !needed.has(stemOf(key)) && !stillRead.some((name) => key.startsWith(name)));
    await inLanes(unneeded, { lanes: 8 }, (key) => shelf.delete(key));
  }

  /** The manifest that the shelf has under `key`. */
  kept(key: string): Promise<Manifest | undefined> {
    return this.take(key, (bytes) => decodeManifest(bytes, key));
  }

  keep(key: string, manifest: Manifest): Promise<unknown> {
    return this.shelf.put(key, encodeUtf8(JSON.stringify(manifest)));
  }

  /** The pack's pages, if the shelf has them whole. */
  keptPages(pack: PackId): Promise<Uint8Array[] | undefined> {
    return this.take(packName(pack), (bytes) => pagesOf(pack, bytes));
  }

  async readCommit(): Promise<CommitRecord> {
    const { commit } = this.current;
    return { generation: commit.generation, bytes: sealPage(encodeUtf8(JSON.stringify(commit)), 0).page };
  }

  async openFile(name: string): Promise<PagedFile> {
    let span = this.spanOf(name) ?? 1;
    const readPage = async (page: number) => {
      span = this.spanOf(name) ?? span;
      const place = page % span;
      // A copy, so that the page does not keep its whole pack in memory.
      return (await this.load({ file: name, span, number: (page - place) / span }))[place]?.slice();
    };
    const file: PagedFile = {
      name,
      readPages: (numbers) => Promise.all(numbers.map(readPage)),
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
    await this.chores;
    this.shelf.close();
  }

  private spanOf(name: string): number | undefined {
    return this.current.layouts[name]?.span;
  }

  private async adoptSynced(): Promise<void> {
    const old = this.current;
    const synced = await this.kept(SYNCED);
    if (old !== this.current) return;
    this.isSynced = !!synced;
    if (synced) this.moveTo(synced);
  }

  private moveTo(manifest: Manifest): void {
    if (manifest.checksum === this.current?.checksum) return;
    this.current = manifest;
    this.listener();
  }

  private load(pack: PackId): Promise<Uint8Array[]> {
    const key = packName(pack);
    return remembered(this.loading, key, () => {
      let keeping: Promise<unknown> | undefined;
      const pages = this.keptPages(pack).then(async (kept) => {
        if (kept) return kept;
        const bytes = await briefly((each) => this.host.pack(pack, each)).catch((error) => this.explain(pack, error));
        keeping = this.shelf.put(key, bytes).catch(ignore);
        return pagesOf(pack, bytes);
      });
      const forget = () => this.loading.delete(key);
      this.inBackground(pages.then(() => keeping).then(forget, forget));
      return pages;
    });
  }

  /**
   * A file that a newer commit has dropped can fail in any way: hosts answer 403 or 404, or a page of HTML, or leave out
   * the CORS headers. Only the newest manifest can tell, and `MISSING_FILE` sends the reader there.
   */
  private async explain(pack: PackId, error: { retryAfter?: number }): Promise<never> {
    if (!error.retryAfter) {
      this.recovery ??= this.refresh({ timeout: HASTY_MILLISECONDS, isFresh: true })
        .catch(ignore)
        .then(() => (this.recovery = undefined));
      await this.recovery;
    }
    throw this.spanOf(pack.file) === pack.span ? error : unusable(pack, 'MISSING_FILE');
  }

  /** Searching needs no shelf: what it fails to give, or gives damaged, counts as absent. */
  private take<T>(key: string, decode: (bytes: Uint8Array) => T): Promise<T | undefined> {
    return this.shelf
      .get(key)
      .then((bytes) => bytes && decode(bytes))
      .catch(() => undefined);
  }

  private inBackground(work: Promise<unknown>): void {
    this.chores = Promise.allSettled([this.chores, work]).then(ignore);
  }
}
