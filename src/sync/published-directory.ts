import { CorruptIndexError, type NetworkError } from '../base/errors.js';
import { remembered } from '../base/lazy.js';
import { ignore } from '../base/serial-queue.js';
import { encodeUtf8 } from '../base/utf8.js';
import { filesOf } from '../codec/commit.js';
import type { CommitRecord, Directory, PagedFile } from '../store/directory.js';
import { sealPage } from '../store/pages.js';
import { FilePacks } from './file-packs.js';
import { type Attempt, briefly, type Host } from './host.js';
import { inLanes } from './lanes.js';
import { decodeManifest, type Manifest, packNamesIn, seemsStale } from './manifest.js';
import { pagesOf, unusable } from './pack.js';
import type { Pack } from './packs.js';
import { readOnly } from './read-only.js';
import { SEEN, type Shelf, SYNCED, WANTED } from './shelf.js';
import { hasAnalyzersFor } from './usable.js';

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
  /** The synced commit, if it is passed over because its analyzers are not this program's. */
  outdated: Manifest | undefined;
  /** The files that are being read. Their packs are not pruned. */
  private readonly openFiles = new Set<PagedFile>();
  /** Packs on their way from the host to the shelf. */
  private readonly loading = new Map<string, Promise<Uint8Array[]>>();
  /** The keys that the shelf is known to have. For others the host is asked first, since a look takes time too. */
  private held = new Set<string>();
  /** Settles once the work on the shelf that nobody waits for is done. */
  private chores: Promise<unknown> | undefined;
  private seen: Manifest | undefined;
  private listener = ignore;
  private recovery: Promise<void> | undefined;

  constructor(
    readonly host: Host,
    readonly shelf: Shelf,
  ) {}

  /** `keys` are the shelf's, if they are known. It closes the directory if it fails. */
  async open(keys?: readonly string[]): Promise<void> {
    this.shelf.onSynced = () => void this.adoptSynced();
    this.held = new Set(keys ?? (await this.shelf.keys().catch(() => [])));
    if (this.held.has(SEEN)) this.seen = await this.kept(SEEN);
    if (this.seen) this.current = this.seen;
    if (this.held.has(SYNCED)) await this.adoptSynced();
    await this.followHost(this.seen && { timeout: HASTY_MILLISECONDS }).catch(async (error) => {
      // With no host, opening an outdated commit is what says why it will not do.
      this.current ??= this.outdated as Manifest;
      if (this.current) return;
      await this.close();
      throw error;
    });
  }

  /** Moves to the newest commit: the shelf's, if it has a whole one, and otherwise the host's. */
  async refresh(attempt?: Attempt): Promise<void> {
    await this.adoptSynced();
    await this.followHost(attempt);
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
    const needed = packNamesIn(wanted, opening, current).add(SEEN).add(SYNCED).add(WANTED);
    const stillRead = [...openFiles].map((file) => file.name).filter((name) => !current.layouts[name]);
    const unneeded = keys.filter((key) => !needed.has(key) && !stillRead.some((name) => key.startsWith(name)));
    await inLanes(unneeded, { lanes: 8 }, (key) => shelf.delete(key));
  }

  /** The manifest that the shelf has under `key`. */
  kept(key: string): Promise<Manifest | undefined> {
    return this.take(key, (bytes) => decodeManifest(bytes, key));
  }

  keep(key: string, manifest: Manifest): Promise<unknown> {
    return this.put(key, encodeUtf8(JSON.stringify(manifest)));
  }

  async put(key: string, bytes: Uint8Array): Promise<void> {
    await this.shelf.put(key, bytes);
    this.held.add(key);
  }

  /** The pack's pages, if the shelf has them whole. */
  keptPages(pack: Pack): Promise<Uint8Array[] | undefined> {
    return this.take(pack.name, (bytes) => pagesOf(pack, bytes));
  }

  async readCommit(): Promise<CommitRecord> {
    const { commit } = this.current;
    return { generation: commit.generation, bytes: sealPage(encodeUtf8(JSON.stringify(commit)), 0).page };
  }

  async openFile(name: string): Promise<PagedFile> {
    const info = filesOf(this.current.commit).find((file) => file.name === name);
    if (!info) throw new CorruptIndexError(`${name} is no longer published.`, 'MISSING_FILE');
    let known = new FilePacks(info, this.current.layouts[name]);
    // A later manifest may cut the file anew, or drop it.
    const packs = () => {
      const layout = this.current.layouts[name];
      if (layout && layout !== known.layout) known = new FilePacks(info, layout);
      return known;
    };
    const readPage = async (page: number) => {
      const pack = packs().with(page);
      // A copy, so that the page does not keep its whole pack in memory.
      return (await this.load(pack))[page - pack.first]?.slice();
    };
    const file: PagedFile = {
      name,
      isRemote: true,
      readPages: (numbers) => Promise.all(numbers.map(readPage)),
      worthGuessing: (from, to) => (this.isSynced ? [] : packs().worthGuessing(from, to)),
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

  /** Resolves once the packs that are being fetched now have been kept, or have failed. */
  async settled(): Promise<void> {
    await this.chores;
  }

  async close(): Promise<void> {
    this.host.stop();
    await this.settled();
    this.shelf.close();
  }

  private async followHost(attempt?: Attempt): Promise<void> {
    if (this.isSynced) return;
    const old = this.current;
    const newest = await (attempt ? this.host.manifest(attempt) : briefly((each) => this.host.manifest(each)));
    if (old === this.current && (!old || attempt?.isFresh || !seemsStale(newest, old))) this.moveTo(newest);
  }

  private async adoptSynced(): Promise<void> {
    const old = this.current;
    const synced = await this.kept(SYNCED);
    const usable = synced && (await hasAnalyzersFor(synced)) ? synced : undefined;
    if (old !== this.current) return;
    this.isSynced = !!usable;
    this.outdated = usable ? undefined : synced;
    if (usable) this.moveTo(usable);
  }

  private moveTo(manifest: Manifest): void {
    if (manifest.checksum === this.current?.checksum) return;
    this.current = manifest;
    this.listener();
  }

  private load(pack: Pack): Promise<Uint8Array[]> {
    return remembered(this.loading, pack.name, () => {
      const found = this.find(pack);
      const forget = () => this.loading.delete(pack.name);
      this.inBackground(found.then(({ fetched }) => fetched && this.put(pack.name, fetched)).then(forget, forget));
      return found.then(({ pages }) => pages);
    });
  }

  /** `fetched` is the whole pack, if it came from the host. */
  private async find(pack: Pack): Promise<{ pages: Uint8Array[]; fetched?: Uint8Array }> {
    const isHeld = this.isSynced || this.held.has(pack.name);
    const kept = isHeld && (await this.keptPages(pack));
    if (kept) return { pages: kept };
    try {
      const fetched = await briefly((each) => this.host.pack(pack, each));
      return { pages: pagesOf(pack, fetched), fetched };
    } catch (error) {
      // Another tab may have kept it.
      return { pages: (!isHeld && (await this.keptPages(pack))) || (await this.explain(pack, error as NetworkError)) };
    }
  }

  /**
   * A file that a newer commit has dropped can fail in any way: hosts answer 403 or 404, or a page of HTML, or leave out
   * the CORS headers. Only the newest manifest can tell, and `MISSING_FILE` sends the reader there.
   */
  private async explain(pack: Pack, error: NetworkError): Promise<never> {
    if (!error.retryAfter) {
      this.recovery ??= this.refresh({ timeout: HASTY_MILLISECONDS, isFresh: true })
        .catch(ignore)
        .then(() => (this.recovery = undefined));
      await this.recovery;
    }
    throw packNamesIn(this.current).has(pack.name) ? error : unusable(pack, 'MISSING_FILE');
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
