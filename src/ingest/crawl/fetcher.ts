import { setTimeout as sleep } from 'node:timers/promises';
import { afterAwake } from '../../base/awake-timer.js';
import { ROBOT_NAME } from '../html/metadata-reader.js';
import { InputError } from '../input-error.js';
import { readAtMost, unzipped } from '../streams.js';
import type { CrawlOptions } from './options.js';
import type { Site } from './site.js';

const ATTEMPTS = 3;
const FIRST_BACKOFF = 250;
const LONGEST_WAIT = 60_000;
const RETRIED_STATUSES = [429, 502, 503, 504];
export const MAX_REDIRECTS = 10;

/** Whether a status says for good that there is nothing at an address. */
export function isGone(status: number): boolean {
  return status === 404 || status === 410;
}

export interface Reply {
  readonly status: number;
  readonly headers: Headers;
  /** Where a redirect leads, as written. */
  readonly location?: string;
  /** Absent unless the request succeeded and its body was wanted. */
  readonly body?: Buffer;
}

interface Request {
  maxBytes: number;
  headers?: Record<string, string>;
  wantsBody?: (headers: Headers) => boolean;
  /** Whether it goes to another site, which must not get the user's headers. */
  isForeign?: boolean;
}

/** Makes a crawl's requests: spaced out, bounded in time and size, and tried again when the server is busy. */
export class Fetcher {
  /** Milliseconds from one request to the next. */
  interval = 0;
  private nextStart = 0;

  constructor(
    private readonly options: CrawlOptions,
    private readonly signal: AbortSignal,
  ) {}

  /** Follows no redirect. Throws an `InputError` where there is no answer, or too long a one. */
  async get(url: string, request: Request): Promise<Reply> {
    for (let attempt = 1; ; attempt++) {
      await this.turn();
      const reply = await this.attempt(url, request).catch((error) => {
        this.signal.throwIfAborted();
        if (error instanceof InputError) throw error;
        const reason = (error.cause?.message || error.cause?.code) ?? error.message;
        if (attempt === ATTEMPTS)
          throw new InputError('BAD_INPUT', { file: url }, `The request failed: ${reason}.`, { cause: error });
      });
      if (reply && (attempt === ATTEMPTS || !RETRIED_STATUSES.includes(reply.status))) return reply;
      const wait = retryAfter(reply?.headers.get('retry-after')) ?? FIRST_BACKOFF * 2 ** (attempt - 1);
      // A busy server is spared all requests, and not just this one.
      this.nextStart = Math.max(this.nextStart, performance.now() + Math.min(wait, LONGEST_WAIT));
    }
  }

  /** Follows redirects for as long as they stay on the site, or with `mayLeave` on the web. */
  async follow(url: string, site: Site, maxBytes: number, mayLeave = false): Promise<Reply> {
    for (let hops = 0, next = new URL(url); ; hops++) {
      const reply = await this.get(next.href, { maxBytes, isForeign: !site.isAlias(next) });
      if (!reply.location || hops === MAX_REDIRECTS || !URL.canParse(reply.location, next.href)) return reply;
      next = new URL(reply.location, next);
      if (!(mayLeave ? /^https?:$/.test(next.protocol) : site.isAlias(next))) return reply;
    }
  }

  private async turn(): Promise<void> {
    while (performance.now() < this.nextStart) {
      await sleep(this.nextStart - performance.now(), undefined, { signal: this.signal });
    }
    this.signal.throwIfAborted();
    this.nextStart = performance.now() + this.interval;
  }

  private async attempt(url: string, { maxBytes, headers: conditions, wantsBody, isForeign }: Request): Promise<Reply> {
    const { timeout = 30_000 } = this.options;
    const request = new AbortController();
    const abort = () => request.abort(this.signal.reason);
    const cancelTimer = afterAwake(timeout, () => {
      const problem = `There was no answer in ${timeout / 1000} s. Raise --timeout to wait longer.`;
      request.abort(new InputError('BAD_INPUT', { file: url }, problem));
    });
    this.signal.addEventListener('abort', abort);
    try {
      const sent = new Headers({ ...(!isForeign && this.options.headers), ...conditions });
      if (!sent.has('user-agent')) sent.set('user-agent', ROBOT_NAME);
      if (!sent.has('accept')) sent.set('accept', 'text/html,application/xhtml+xml,*/*;q=0.8');
      // Otherwise fetch adds `no-cache` to a conditional request, and many servers then send the whole page.
      if (!sent.has('cache-control')) sent.set('cache-control', 'max-age=0');
      const { status, headers, body } = await fetch(url, { headers: sent, redirect: 'manual', signal: request.signal });
      const location = status >= 300 && status < 400 && status !== 304 ? headers.get('location') : null;
      if (status !== 200 || !body || wantsBody?.(headers) === false) {
        await body?.cancel();
        // Headers arrive as Latin-1, and addresses in them are UTF-8.
        return { status, headers, location: location ? Buffer.from(location, 'latin1').toString() : undefined };
      }
      const bytes = await readAtMost(unzipped(body as unknown as AsyncIterable<Uint8Array>), maxBytes);
      if (bytes) return { status, headers, body: bytes };
      request.abort();
      throw new InputError(
        'BAD_INPUT',
        { file: url },
        `It is larger than ${maxBytes} bytes. Raise --max-bytes to read it.`,
      );
    } finally {
      cancelTimer();
      this.signal.removeEventListener('abort', abort);
    }
  }
}

function retryAfter(header: string | null | undefined): number | undefined {
  if (!header) return undefined;
  const wait = /^\d+$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : wait;
}
