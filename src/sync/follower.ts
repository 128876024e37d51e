import { countOption } from '../base/options.js';
import { ignore } from '../base/serial-queue.js';
import type { FetchOptions } from './address.js';
import type { HeadStart } from './head-start.js';
import { Host, MAX_MILLISECONDS } from './host.js';
import { PublishedDirectory } from './published-directory.js';
import type { Shelf } from './shelf.js';
import { Syncer, type SyncOptions } from './sync.js';

/** The options of `openIndex` for a published index. */
export interface FollowOptions extends FetchOptions {
  /** Milliseconds between looks for a newer commit. A synced copy is then synced again. Default: no looks. */
  pollInterval?: number;
}

/** What a follower needs of the index that reads its directory. */
interface Followed {
  sync(): Promise<void>;
  refresh(): Promise<void>;
  subscribe(listener: () => void): unknown;
  read(work: () => Promise<void>): Promise<void>;
}

/** Keeps a directory in step with a published index. */
export class Follower {
  readonly directory: PublishedDirectory;
  private readonly interval: number;
  private syncer: Syncer | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(href: string, options: FollowOptions, openShelf: (href: string) => Shelf, headStart?: HeadStart) {
    this.interval = countOption('pollInterval', options.pollInterval, Infinity, 1);
    this.directory = new PublishedDirectory(new Host(href, options, headStart), openShelf(href));
  }

  /** Starts noting each commit that `index` opens, and polling. */
  follow(index: Followed): void {
    const remember = async () => this.directory.remember();
    index.subscribe(remember);
    index.read(remember).catch(ignore);
    // Whoever synced a copy that can no longer be read still wants one.
    if (this.directory.outdated) index.sync().catch(ignore);
    this.poll(index);
  }

  /** `reopen` makes searches use the directory's current commit. */
  sync(options: SyncOptions, reopen: () => Promise<void>): Promise<void> {
    this.syncer ??= new Syncer(this.directory, reopen);
    return this.syncer.sync(options);
  }

  /** Ends polling, and makes what is under way fail, so that the index can close. */
  stop(): void {
    clearTimeout(this.timer);
    this.directory.host.stop();
  }

  /** A look that fails is as good as one that finds nothing: the next may succeed. */
  private poll(index: Followed): void {
    if (this.interval > MAX_MILLISECONDS || this.directory.host.isStopped) return;
    this.timer = setTimeout(async () => {
      await (this.directory.isSynced ? index.sync() : index.refresh()).catch(ignore);
      this.poll(index);
    }, this.interval);
    // In Node, polling alone keeps no process running.
    this.timer.unref?.();
  }
}
