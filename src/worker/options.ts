import { ArgumentError, quote } from '../base/errors.js';
import { kindOf } from '../base/kinds.js';
import type { IndexOptions } from '../engine/api.js';
import type { SchemaDefinition } from '../schema/definition.js';
import type { IndexLocation } from './protocol.js';

/** Which worker holds an index. */
export interface WorkerOptions {
  /**
   * Starts a worker of your own: see `quern-search/worker`. Indexes opened with the same function share it. With
   * `false`, or where there is no `Worker`, the index runs in the calling thread.
   */
  worker?: (() => Worker) | false;
  /** Milliseconds that a worker started by this call may be silent before it is given up for dead. Default: 30,000. */
  workerTimeout?: number;
}

/** The options of `openIndex`. */
export interface OpenOptions<Schema extends SchemaDefinition = SchemaDefinition>
  extends IndexOptions<Schema>,
    WorkerOptions {
  /** Ask the browser not to evict this site's storage. `navigator.storage.persisted()` tells what it decided. */
  persist?: boolean;
}

/** The schemes of the web, of extensions and of app shells. Any other text may be an index's name, as `app://notes` is. */
const ADDRESS = /^(https?|(chrome|moz|safari-web)-extension|capacitor|ionic|tauri):\/\//i;
const UNFETCHABLE = /^(ftp|wss?):/;

/** A `URL` may have any scheme that `fetch` serves. */
export function resolveLocation(location: unknown): IndexLocation {
  const isUrl = kindOf(location) === 'URL';
  const text = isUrl ? String(location) : location;
  if (typeof text === 'string' && (isUrl ? !UNFETCHABLE.test(text) : ADDRESS.test(text))) {
    try {
      // This throws for a URL that has no folders, such as a `data:` one.
      new URL('./', text);
      return { href: new URL(text).href };
    } catch {}
  } else if (typeof location === 'string' && location) return { name: location };
  throw new ArgumentError(
    `An index's location is a name, ':memory:' or the URL of a published index, not ${quote(text)}.`,
  );
}
