import { type FSWatcher, realpathSync, unwatchFile, watch, watchFile } from 'node:fs';
import { join } from 'node:path';
import { ignore } from '../../base/serial-queue.js';
import { COMMIT_FILE } from './commit-file.js';

const POLL_MILLISECONDS = 500;

/** Commits in quick succession are told of together. */
const GATHER_MILLISECONDS = 10;

/**
 * Calls `listener` when the commit file may have changed, without keeping the process alive. The system's events are
 * prompt; polling covers a folder that does not exist yet or is made anew, and filesystems that send no events.
 */
export function watchCommit(folder: string, listener: () => void): () => void {
  const path = join(folder, COMMIT_FILE);
  let events: FSWatcher | undefined;
  let timer: NodeJS.Timeout | undefined;

  const notify = () => {
    timer ??= setTimeout(() => {
      timer = undefined;
      listener();
    }, GATHER_MILLISECONDS).unref();
  };
  const listen = () => {
    events?.close();
    try {
      // On Windows, an event under a short name such as RUNNER~1 can abort the process.
      events = watch(realpathSync.native(folder), { persistent: false }, (_, entry) => {
        if (!entry || entry === COMMIT_FILE) notify();
      }).on('error', ignore);
    } catch {
      events = undefined;
    }
  };
  const polled = () => {
    listen();
    notify();
  };

  // At once too, for a commit that came just before the watch began.
  polled();
  watchFile(path, { persistent: false, interval: POLL_MILLISECONDS }, polled);
  return () => {
    unwatchFile(path, polled);
    events?.close();
    clearTimeout(timer);
  };
}
