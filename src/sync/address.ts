/** The one file of a published index that ever changes. */
export const MANIFEST_FILE = 'quern.json';

/** The default of `timeout`. */
export const TIMEOUT_MILLISECONDS = 15_000;

/** How a published index is fetched. */
export interface FetchOptions {
  /** Sent with every request. Redirects are then refused, since they could carry these to another origin. */
  headers?: Record<string, string>;
  /** Whether a browser sends cookies, as for `fetch`. Default: `'same-origin'`. */
  credentials?: 'omit' | 'same-origin' | 'include';
  /** Milliseconds that a request may go without receiving a byte. Default: 15,000. */
  timeout?: number;
}

/** The folder that an address names, with or without the manifest's name. It leaves out the query, which may be secret. */
export function folderUrl(href: string): string {
  // Not `origin`, which is "null" for the schemes of app shells.
  const { protocol, host, pathname } = new URL(href);
  return `${protocol}//${host}${pathname.replace(/(\/quern\.json|\/)?$/, '/')}`;
}

/** Names a browser's database and channel for the index at an address. No local index has this prefix. */
export function shelfName(href: string): string {
  return `quern-published:${folderUrl(href)}`;
}

/** How `fetch` is to ask for one file. Defaults are left out, since some runtimes refuse the options altogether. */
export function requestInit(name: string, { headers, credentials }: FetchOptions, isFresh = false): RequestInit {
  const modes: RequestCache[] = isFresh ? ['no-store'] : name === MANIFEST_FILE ? ['no-cache', 'no-store'] : [];
  const cache = modes.find(isCacheMode);
  return {
    ...(headers && { headers, redirect: 'manual' }),
    ...(credentials && { credentials }),
    ...(cache && { cache }),
  };
}

/** workerd refuses one or both, depending on its compatibility date. */
function isCacheMode(cache: RequestCache): boolean {
  try {
    return !!new Request('http://localhost/', { cache });
  } catch {
    return false;
  }
}
