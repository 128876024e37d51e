import type { NetworkError } from '../base/errors.js';
import type { Attempt } from './host.js';

const FIRST_BACKOFF_MILLISECONDS = 250;
/** The longest pause before a retry. A host that asks for a longer one is given up. */
const PATIENCE_MILLISECONDS = 120_000;

/** How hard one download is tried. */
export interface Effort {
  readonly retries: number;
  /** Its reason becomes the download's error. */
  readonly signal: AbortSignal;
}

/** Tries a download again after growing pauses while its failure may pass, and otherwise once, past the caches. */
export async function persistently<T>({ retries, signal }: Effort, download: (attempt: Attempt) => Promise<T>) {
  for (let tries = 0, isFresh = false; ; tries++) {
    try {
      return await download({ isFresh, signal });
    } catch (error) {
      signal.throwIfAborted();
      const { code, status = 0, retryAfter = 0 } = error as NetworkError;
      const mayPass = code === 'OFFLINE' || code === 'TIMEOUT' || status === 408 || status === 429 || status >= 500;
      if (tries >= retries || retryAfter > PATIENCE_MILLISECONDS || (isFresh && !mayPass)) throw error;
      const backoff = Math.min(FIRST_BACKOFF_MILLISECONDS * 2 ** tries * (0.5 + Math.random()), PATIENCE_MILLISECONDS);
      if (mayPass) await pause(Math.max(backoff, retryAfter), signal);
      else isFresh = true;
    }
  }
}

function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, milliseconds);
    signal.addEventListener('abort', end);
  });
}
