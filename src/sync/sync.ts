import { sumOf } from '../base/arrays.js';
import { ClosedError, type QuernError, StorageError } from '../base/errors.js';
import { checkFunction, checkOptions, countOption } from '../base/options.js';
import { ignore, SerialQueue } from '../base/serial-queue.js';
import { filesOf } from '../codec/commit.js';
import type { Effort } from './host.js';
import { inLanes } from './lanes.js';
import type { Manifest } from './manifest.js';
import { type PackId, packName } from './pack.js';
import { packsOf, stemOf, stemsOf } from './packs.js';
import type { PublishedDirectory, Received } from './published-directory.js';
import { SEEN, SYNCED } from './shelf.js';

export interface SyncOptions {
  /** Counts the bytes of the files that the device does not have whole. A resumed sync starts part of the way. */
  onProgress?(progress: { done: number; total: number }): void;
  /** Aborting keeps what has arrived, for the next sync. */
  signal?: AbortSignal;
  /** Requests at a time. Default: 6. */
  concurrency?: number;
  /** Further tries of a request that fails, after growing pauses or the one that `Retry-After` asks. Default: 4. */
  retries?: number;
}

const MAX_CONCURRENCY = 32;
const PATIENCE_MILLISECONDS = 120_000;
/** How often one sync starts over, after a redeploy or the loss of what it kept. */
const MAX_RESTARTS = 5;

export function effortOf({ retries, signal }: SyncOptions): Effort {
  return { retries: countOption('retries', retries, 4), patience: PATIENCE_MILLISECONDS, signal };
}

export function lanesOf({ concurrency, signal }: SyncOptions): { lanes: number; signal?: AbortSignal } {
  return { lanes: Math.min(countOption('concurrency', concurrency, 6, 1), MAX_CONCURRENCY), signal };
}

/** Brings whole commits onto the shelf, one sync at a time. */
export class Syncer {
  private readonly queue = new SerialQueue();
  /** Packs that this has fetched or read back, and so need only be seen to be there. */
  private readonly verified = new Set<string>();

  /** `reopen` makes searches use the directory's current commit. */
  constructor(
    private readonly directory: PublishedDirectory,
    private readonly reopen: () => Promise<void>,
  ) {}

  sync(options: SyncOptions): Promise<void> {
    checkOptions('The options', options);
    if (options.onProgress !== undefined) checkFunction(options.onProgress, 'onProgress');
    return this.queue.run(async () => {
      await this.switchTo(await this.download(options));
      await prune(this.directory);
    });
  }

  private async download(options: SyncOptions): Promise<Received> {
    const { directory } = this;
    const effort = effortOf(options);
    const known = [directory.current, await directory.kept(SYNCED)];
    const latest = known.reduce((a, b) => (a && b && b.at > a.at ? b : a));
    let target = await directory.newest(latest, effort);
    for (let restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
      // Naming the target first keeps other tabs from pruning it.
      await directory.keep(SEEN, target);
      try {
        if (await this.fill(target.manifest, options)) return target;
      } catch (error) {
        const isFinal = error instanceof StorageError || (error as QuernError).code === 'TIMEOUT';
        if (isFinal || restarts === MAX_RESTARTS) throw error;
        const newest = await directory.newest(target, { ...effort, retries: 0, isFresh: true }).catch(ignore);
        if (!newest || newest === target) throw error;
        target = newest;
      }
    }
    throw new StorageError('STORAGE_FAILED', 'What was downloaded keeps being removed. Free some space and try again.');
  }

  /** Whether the shelf has all the packs in the end. */
  private async fill({ commit, layouts }: Manifest, options: SyncOptions): Promise<boolean> {
    const { directory, verified } = this;
    const { shelf, host } = directory;
    const effort = effortOf(options);
    const present = new Set(await shelf.keys());
    const isAbsent = (pack: PackId) => !present.has(packName(pack));
    const files = filesOf(commit).map((file) => ({
      ...layouts[file.name],
      packs: packsOf(file, layouts[file.name].span),
    }));
    const partial = files.filter(({ packs }) => packs.some(isAbsent));
    // Only a file's size is known beforehand, so each of its packs counts for an equal share.
    const shares = new Map(
      partial.flatMap(({ packs, bytes }) => packs.filter(isAbsent).map((pack) => [pack, bytes / packs.length])),
    );
    const total = sumOf(partial, (file) => file.bytes);
    let left = sumOf(shares.values(), (share) => share);
    const report = () => options.onProgress?.({ done: Math.max(Math.round(total - left), 0), total });
    report();

    const packs = files.flatMap((file) => file.packs);
    const wanted = packs.filter((pack) => isAbsent(pack) || !verified.has(packName(pack)));
    await inLanes(wanted, lanesOf(options), async (pack, signal) => {
      if (host.isStopped) throw new ClosedError();
      // A search or another tab may have fetched it meanwhile.
      if (!(await directory.keptPages(pack)))
        await shelf.put(packName(pack), await host.pack(pack, { ...effort, signal }));
      verified.add(packName(pack));
      left -= shares.get(pack) ?? 0;
      if (shares.has(pack)) report();
    });
    const kept = new Set(await shelf.keys());
    return packs.every((pack) => kept.has(packName(pack)));
  }

  /** A commit replaces the kept one only once it has opened: it may need an analyzer that this page lacks. */
  private async switchTo(target: Received): Promise<void> {
    const { directory } = this;
    const old = directory.current;
    const synced = await directory.kept(SYNCED);
    try {
      directory.current = target;
      await this.reopen();
      if (synced?.manifest.checksum !== target.manifest.checksum) await directory.keep(SYNCED, target);
    } catch (error) {
      directory.current = old;
      await this.reopen().catch(ignore);
      throw error;
    }
    directory.isSynced = true;
    directory.current = target;
    await this.reopen();
  }
}

/** Removes the packs that neither a kept manifest nor an open file needs. */
export async function prune(directory: PublishedDirectory): Promise<void> {
  const { shelf, openFiles } = directory;
  // A sync names its target before it keeps a pack, so this look must come first.
  const keys = await shelf.keys();
  const manifests = [await directory.kept(SEEN), await directory.kept(SYNCED), directory.current];
  const needed = new Set([SEEN, SYNCED, ...manifests.flatMap((received) => stemsOf(received?.manifest.layouts))]);
  const { layouts } = directory.current.manifest;
  const stillRead = [...openFiles].map((file) => file.name).filter((name) => !layouts[name]);
  const unneeded = keys.filter((key) => !needed.has(stemOf(key)) && !stillRead.some((name) => key.startsWith(name)));
  await inLanes(unneeded, { lanes: 8 }, (key) => shelf.delete(key));
}
