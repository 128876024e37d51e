import { ignore } from '../../base/serial-queue.js';

/** A holder may be a frozen tab. Locks only spare wasted work, so one that is held this long is taken over. */
const PATIENCE_MILLISECONDS = 10_000;

/** Takes a Web Lock, and gives the function that releases it. Where there are none (plain HTTP), takes nothing. */
export function holdLock(name: string): Promise<() => void> {
  return new Promise((granted) => {
    const request = async (options: LockOptions) =>
      navigator.locks.request(name, options, () => new Promise<void>((release) => granted(release)));
    const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
    request({ signal })
      .catch((error) => (error === signal.reason ? request({ steal: true }) : undefined))
      .catch(ignore)
      .then(() => granted(ignore));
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
