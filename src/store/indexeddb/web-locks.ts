import { afterAwake } from '../../base/awake-timer.js';
import { ignore } from '../../base/serial-queue.js';

/** A holder may be a frozen tab. Locks only spare wasted work, so one that is held this long is taken over. */
const PATIENCE_MILLISECONDS = 10_000;

/** Takes a Web Lock, and gives the function that releases it. Where there are none (plain HTTP), takes nothing. */
export function holdLock(name: string): Promise<() => void> {
  return new Promise((granted) => {
    const patience = new AbortController();
    const cancel = afterAwake(PATIENCE_MILLISECONDS, () => patience.abort());
    const grant = (release: () => void) => {
      cancel();
      granted(release);
    };
    const request = async (options: LockOptions) =>
      navigator.locks.request(name, options, () => new Promise<void>(grant));
    // Older browsers give the same error for a wait that was given up and for a lock that was taken over.
    request({ signal: patience.signal })
      .catch(() => (patience.signal.aborted ? request({ steal: true }) : undefined))
      .catch(ignore)
      .then(() => grant(ignore));
  });
}

/** The names of the locks that any tab holds; `undefined` where there are no Web Locks. */
export async function heldLocks(): Promise<(string | undefined)[] | undefined> {
  try {
    return (await navigator.locks.query()).held?.map((lock) => lock.name);
  } catch {
    return undefined;
  }
}
