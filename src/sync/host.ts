import { ArgumentError, ClosedError, NetworkError } from '../base/errors.js';
import { countOption } from '../base/options.js';
import { decodeManifest, MANIFEST_FILE, type Manifest } from './manifest.js';
import { missing, type PackId, readAll, readPack } from './pack.js';

/** How a published index is fetched. */
export interface FetchOptions {
  /** Sent with every request. Redirects are then refused, since they could carry these to another origin. */
  headers?: Record<string, string>;
  /** Whether a browser sends cookies, as for `fetch`. Default: `'same-origin'`. */
  credentials?: 'omit' | 'same-origin' | 'include';
  /** Milliseconds that a request may go without receiving a byte. Default: 15,000. */
  timeout?: number;
}

/** How hard one download is tried. */
export interface Effort {
  retries: number;
  /** The longest pause before a retry, in milliseconds. A host that asks for a longer one is given up. */
  patience: number;
  timeout?: number;
  /** Whether to get past every cache from the first try. */
  isFresh?: boolean;
  signal?: AbortSignal;
}

/** Someone is waiting for a search. */
export const BRIEFLY: Effort = { retries: 1, patience: 2000 };

/** More requests than these wait here, where their time-outs have not begun. */
const MAX_REQUESTS = 32;
const FIRST_BACKOFF_MILLISECONDS = 250;
/** Timers overflow past this. */
export const MAX_MILLISECONDS = 2 ** 31 - 1;

/** The folder that an address names, with or without the manifest's name. It leaves out the query, which may be secret. */
export function folderUrl(href: string): string {
  const { origin, pathname } = new URL(href);
  return origin + pathname.replace(/(\/quern\.json|\/)?$/, '/');
}

/** The static host of one published index. All that it gives has been verified. */
export class Host {
  readonly url: string;
  private readonly query: string;
  private readonly init: RequestInit;
  private readonly timeout: number;
  private readonly underWay = new Set<AbortController>();
  private readonly waiting: (() => void)[] = [];
  private requests = 0;
  isStopped = false;

  constructor(href: string, { headers, credentials, timeout }: FetchOptions) {
    this.url = folderUrl(href);
    this.query = new URL(href).search;
    this.timeout = Math.min(countOption('timeout', timeout, 15_000, 1), MAX_MILLISECONDS);
    this.init = { headers, credentials, redirect: headers ? 'manual' : 'follow' };
    try {
      new Request(href, this.init);
    } catch {
      // The platform's own message would quote the secret.
      throw new ArgumentError('headers or credentials is not valid for fetch, or the address holds a password.');
    }
  }

  manifest(effort: Effort): Promise<Manifest> {
    return this.persist(effort, async (get) => decodeManifest(await get(MANIFEST_FILE), this.url + MANIFEST_FILE));
  }

  pack(pack: PackId, effort: Effort): Promise<Uint8Array> {
    return this.persist(effort, (get) =>
      readPack(pack, get).catch((error) => {
        throw error.code === 'NOT_PUBLISHED' ? missing(pack) : error;
      }),
    );
  }

  /** Makes what is under way fail, and whatever is asked for later. */
  stop(): void {
    this.isStopped = true;
    for (const controller of this.underWay) controller.abort();
  }

  private async persist<T>(effort: Effort, read: (get: (name: string) => Promise<Uint8Array>) => Promise<T>) {
    for (let tries = 0, { isFresh } = effort; ; tries++) {
      try {
        return await read((name) => this.get(name, effort, isFresh));
      } catch (error) {
        const { code, status = 0, retryAfter = 0 } = error as NetworkError;
        const isPassing = code === 'OFFLINE' || code === 'TIMEOUT' || status === 408 || status === 429 || status >= 500;
        // A wrong answer may be a cache's. Once past the caches, it is final.
        if (tries >= effort.retries || retryAfter > effort.patience || (isFresh && !isPassing)) throw error;
        const backoff = Math.min(FIRST_BACKOFF_MILLISECONDS * 2 ** tries * (0.5 + Math.random()), effort.patience);
        if (isPassing) await this.pause(Math.max(backoff, retryAfter), effort.signal);
        else isFresh = true;
      }
    }
  }

  private async get(name: string, { signal, timeout = Infinity }: Effort, isFresh?: boolean): Promise<Uint8Array> {
    if (this.requests++ >= MAX_REQUESTS) await new Promise<void>((resolve) => this.waiting.push(resolve));
    const where = this.url + name;
    const query = isFresh ? `${this.query ? `${this.query}&` : '?'}fresh=${Date.now()}` : this.query;
    return this.stoppable(signal, async (controller) => {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const wind = () => {
        clearTimeout(timer);
        timer = setTimeout(() => controller.abort(), Math.min(timeout, this.timeout));
      };
      try {
        wind();
        const cache = isFresh ? 'no-store' : name === MANIFEST_FILE ? 'no-cache' : 'default';
        const response = await fetch(where + query, { ...this.init, cache, signal: controller.signal });
        if (response.ok && response.body) return await readAll(response.body, wind);
        throw refusal(where, response);
      } catch (cause) {
        if (cause instanceof NetworkError) throw cause;
        const code = controller.signal.aborted ? 'TIMEOUT' : 'OFFLINE';
        controller.abort();
        const message = `${where} is not on this device, and could not be fetched. Check the connection, and CORS.`;
        throw new NetworkError(code, message, { cause });
      } finally {
        clearTimeout(timer);
      }
    }).finally(() => {
      this.requests--;
      this.waiting.shift()?.();
    });
  }

  private pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
    return this.stoppable(
      signal,
      (controller) =>
        new Promise((resolve) => {
          const timer = setTimeout(resolve, milliseconds);
          controller.signal.onabort = () => resolve(clearTimeout(timer));
        }),
    );
  }

  /** Runs `work` with a controller that `signal` and `stop` abort; their reason is then the error. */
  private async stoppable<T>(signal: AbortSignal | undefined, work: (controller: AbortController) => Promise<T>) {
    const controller = new AbortController();
    const abort = () => controller.abort();
    const check = () => {
      signal?.throwIfAborted();
      if (this.isStopped) throw new ClosedError();
    };
    check();
    this.underWay.add(controller);
    signal?.addEventListener('abort', abort);
    return work(controller).finally(() => {
      this.underWay.delete(controller);
      signal?.removeEventListener('abort', abort);
      check();
    });
  }
}

function refusal(where: string, { status, headers, body }: Response): NetworkError {
  body?.cancel().catch(() => {});
  const after = headers.get('retry-after') ?? '';
  const retryAfter = +after * 1000 || Date.parse(after) - Date.now() || undefined;
  const answer = status < 400 ? 'a redirect, which is not followed with headers' : `status ${status}`;
  const code = status === 404 || status === 410 ? 'NOT_PUBLISHED' : 'HTTP_ERROR';
  return new NetworkError(code, `${where} gave ${answer}. Check the address and the host.`, { status, retryAfter });
}
