import { ClosedError } from '../base/errors.js';
import { checkFunction, checkOptions, countOption } from '../base/options.js';
import { ignore, SerialQueue } from '../base/serial-queue.js';
import { download } from './download.js';
import type { Manifest } from './manifest.js';
import type { PublishedDirectory } from './published-directory.js';
import { SYNCED } from './shelf.js';

/** The options of `sync`. */
export interface SyncOptions {
  /** Counts the bytes of the files that the device does not have whole. A resumed sync starts part of the way. */
  onProgress?: (progress: { done: number; total: number }) => void;
  /** Aborting keeps what has arrived, for the next sync. */
  signal?: AbortSignal;
  /** Requests at a time. Default: 8; at most 32 are used. */
  concurrency?: number;
  /** Further tries of a request that fails, after growing pauses or the one that `Retry-After` asks. Default: 4. */
  retries?: number;
}

const MAX_CONCURRENCY = 32;

/** Brings whole commits onto the shelf, one sync at a time. */
export class Syncer {
  private readonly queue = new SerialQueue();
  private readonly verified = new Set<string>();

  /** `reopen` makes searches use the directory's current commit. */
  constructor(
    private readonly directory: PublishedDirectory,
    private readonly reopen: () => Promise<void>,
  ) {}

  async sync(options: SyncOptions): Promise<void> {
    checkOptions('The options', options);
    const { onProgress, signal: given } = options;
    if (onProgress !== undefined) checkFunction(onProgress, 'onProgress');
    const lanes = Math.min(countOption('concurrency', options.concurrency, 8, 1), MAX_CONCURRENCY);
    const retries = countOption('retries', options.retries, 4);

    const { directory, verified } = this;
    const controller = new AbortController();
    const { signal } = controller;
    const abort = () => controller.abort(given?.aborted ? given.reason : new ClosedError());
    given?.addEventListener('abort', abort);
    directory.host.onStop.add(abort);
    if (given?.aborted || directory.host.isStopped) abort();
    try {
      signal.throwIfAborted();
      await new Promise((resolve, reject) => {
        // While it waits for its turn, there is nothing to wind down.
        signal.onabort = () => reject(signal.reason);
        const run = async () => {
          // What is on its way to the shelf is not fetched twice.
          await directory.settled();
          signal.onabort = null;
          signal.throwIfAborted();
          const target = await download(directory, { lanes, retries, signal, onProgress, verified });
          signal.throwIfAborted();
          await this.switchTo(target);
          await directory.prune();
        };
        this.queue.run(run).then(resolve, reject);
      });
    } finally {
      given?.removeEventListener('abort', abort);
      directory.host.onStop.delete(abort);
    }
  }

  /** A commit replaces the kept one only once it has opened: it may need an analyzer that this page lacks. */
  private async switchTo(target: Manifest): Promise<void> {
    const { directory } = this;
    const { current, isSynced } = directory;
    const synced = await directory.kept(SYNCED);
    const open = (manifest: Manifest, isWhole: boolean) => {
      directory.current = manifest;
      directory.isSynced = isWhole;
      return this.reopen();
    };
    try {
      await open(target, true);
      if (synced?.checksum !== target.checksum) await directory.keep(SYNCED, target);
    } catch (error) {
      await open(current, isSynced).catch(ignore);
      throw error;
    }
    // A refresh may have gone back to what the shelf had meanwhile.
    await open(target, true);
  }
}
