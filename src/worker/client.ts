import { ArgumentError, quote, WorkerError } from '../base/errors.js';
import { checkFunction, checkOptions, countOption } from '../base/options.js';
import { ignore } from '../base/serial-queue.js';
import type { Index, IndexOptions, Searchable } from '../engine/api.js';
import type { DocumentOf, FieldNameOf } from '../engine/infer.js';
import type { SchemaDefinition } from '../schema/definition.js';
import { Connection } from './connection.js';
import type { IndexLocation } from './protocol.js';
import { remoteIndex, remoteSearchable, sender } from './remote-index.js';
import { startWorker } from './start-worker.js';

/** Which worker holds an index. */
export interface WorkerOptions {
  /** Starts a worker of your own: see `quern-search/worker`. Indexes opened with the same function share it. */
  worker?: () => Worker;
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

/** The running workers, by the function that started each. */
const pool = new Map<() => Worker, { connection: Connection; users: number }>();
const homes = new WeakMap<object, { connection: Connection; handle: number }>();

/**
 * Opens an index in a worker, creating it if need be. `location` is the name of an index in IndexedDB, `':memory:'`
 * for one that is not saved, or the http(s) URL of a published one.
 */
export async function openIndex<const Schema extends SchemaDefinition = SchemaDefinition>(
  location: string | URL,
  options: OpenOptions<Schema> = {},
): Promise<Index<DocumentOf<Schema>, FieldNameOf<Schema>>> {
  const resolved = resolveLocation(location);
  const { connection, release } = borrowWorker(options);
  const { worker: _worker, ...indexOptions } = options;
  const handle = connection.newId();
  try {
    await sender(connection)('open', [handle, resolved, indexOptions]);
  } catch (error) {
    release();
    throw error;
  }
  // Not awaited: Firefox asks the user.
  if (options.persist) navigator.storage?.persist?.().catch(ignore);
  const index = remoteIndex(connection, handle, release);
  homes.set(index, { connection, handle });
  return index as unknown as Index<DocumentOf<Schema>, FieldNameOf<Schema>>;
}

/** Removes an index from this device, or what is kept of a published one. One that does not exist is ignored. */
export async function deleteIndex(location: string | URL, options: WorkerOptions = {}): Promise<void> {
  const resolved = resolveLocation(location);
  const { connection, release } = borrowWorker(options);
  await sender(connection)('destroy', [resolved]).finally(release);
}

/** Searches several open indexes as one, with the scores that one index holding everything would give. */
export function combine<Doc, FieldName extends string>(
  indexes: readonly Index<Doc, FieldName>[],
): Searchable<Doc, FieldName> {
  const members = Array.isArray(indexes) ? Array.from(indexes, (index) => homes.get(index)) : [];
  const connection = members[0]?.connection;
  if (!connection || members.some((member) => member?.connection !== connection)) {
    throw new ArgumentError('combine takes an array of one or more indexes of the same worker.');
  }
  const handles = members.map((member) => member?.handle as number);
  return remoteSearchable(sender(connection, handles)) as Searchable<Doc, FieldName>;
}

function resolveLocation(location: unknown): IndexLocation {
  const text = location instanceof URL ? location.href : location;
  if (typeof text === 'string' && /^https?:\/\//i.test(text)) {
    try {
      return { href: new URL(text).href };
    } catch {}
  } else if (typeof location === 'string' && location) return { name: location };
  throw new ArgumentError(`An index's location is a name, ':memory:' or an http(s) URL, not ${quote(text)}.`);
}

/** The worker for these options, started if need be. It ends when its last user has called `release`. */
function borrowWorker(options: WorkerOptions): { connection: Connection; release: () => void } {
  checkOptions('options', options);
  const { worker: start = startWorker, workerTimeout } = options;
  checkFunction(start, 'worker');
  const timeout = countOption('workerTimeout', workerTimeout, 30_000, 1);
  const running = pool.get(start);
  const shared = running && !running.connection.failure ? running : { connection: connect(start, timeout), users: 0 };
  pool.set(start, shared);
  shared.users++;
  return {
    connection: shared.connection,
    release() {
      if (--shared.users > 0) return;
      shared.connection.fail('stopped');
      if (pool.get(start) === shared) pool.delete(start);
    },
  };
}

function connect(start: () => Worker, timeout: number): Connection {
  try {
    return new Connection(start(), timeout);
  } catch (cause) {
    throw new WorkerError(`The search worker did not start (${cause}). Pass your own as worker.`);
  }
}
