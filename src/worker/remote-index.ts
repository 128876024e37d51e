import { ArgumentError, ClosedError, quote } from '../base/errors.js';
import { ignore } from '../base/serial-queue.js';
import type { Changes, CommitEvent, Index, Searchable, TaskOptions } from '../engine/api.js';
import { documentsOf } from '../index/write-arguments.js';
import type { AnyDocument } from '../schema/definition.js';
import { CHUNK_WEIGHT, ChunkReader } from './chunk-reader.js';
import type { CallHooks, Connection } from './connection.js';
import { Packer, pack } from './packing.js';
import type { Chunk, MethodName, Request } from './protocol.js';

/** Calls a method of one target in the worker. */
type Send = <T>(method: MethodName, args?: unknown[], hooks?: CallHooks) => Promise<T>;

export function sender(connection: Connection, target?: Request['target']): Send {
  return async <T>(method: MethodName, args: unknown[] = [], hooks?: CallHooks) =>
    connection.call({ target, method, args: pack(args) }, hooks) as Promise<T>;
}

/** Sends a call whose last argument is options, keeping back those that cannot cross. Bad ones go on, to be refused. */
function sendWithOptions<T>(send: Send, method: MethodName, args: unknown[], options?: TaskOptions, hooks?: CallHooks) {
  const signal = typeof options?.signal?.addEventListener === 'function' ? options.signal : undefined;
  const onProgress = typeof options?.onProgress === 'function' ? options.onProgress : undefined;
  return send<T>(method, [...args, options], { signal, onProgress, ...hooks });
}

export function remoteSearchable(send: Send): Searchable {
  const read = { isRead: true };
  return {
    search: (query, options) => sendWithOptions(send, 'search', [query], options, read),
    suggest: (text, options) => sendWithOptions(send, 'suggest', [text], options, read),
    explain: (query, id, options) => sendWithOptions(send, 'explain', [query, id], options, read),
    get: (id) => send('get', [id]),
  };
}

function remoteChanges(send: Send): Changes {
  return {
    async add(documents, options) {
      const source = documentsOf(documents);
      const isArray = Array.isArray(source);
      if (isArray && fitsOneMessage(source)) return sendWithOptions(send, 'add', [source], options);
      const chunks = new ChunkReader(source);
      const onProgress = options?.onProgress;
      // The worker sees a stream, and cannot know its length.
      const counted: TaskOptions | undefined =
        isArray && typeof onProgress === 'function'
          ? { ...options, onProgress: ({ done }) => onProgress({ done, total: source.length }) }
          : options;
      try {
        await sendWithOptions(send, 'add', [undefined], counted, { pull: () => chunks.read() });
      } finally {
        void chunks.close();
      }
    },
    delete: async (ids) => send('delete', [typeof ids === 'object' && Symbol.iterator in Object(ids) ? [...ids] : ids]),
    deleteByQuery: (query, options) => sendWithOptions(send, 'deleteByQuery', [query], options),
    clear: () => send('clear'),
  };
}

function fitsOneMessage(documents: readonly unknown[]): boolean {
  const packer = new Packer();
  for (const document of documents) {
    packer.add(document);
    if (packer.weight >= CHUNK_WEIGHT) return false;
  }
  return true;
}

/** The page's side of an index that the worker has open. It calls `release` once it is closed. */
export function remoteIndex(connection: Connection, handle: number, release: () => void): Index {
  const sendAlways = sender(connection, handle);
  const subscriptions = new Set<{ listener: (event: CommitEvent) => void }>();
  let closing: Promise<void> | undefined;
  const send: Send = (...call) => (closing ? Promise.reject(new ClosedError()) : sendAlways(...call));

  connection.commitListeners.set(handle, (event) => {
    for (const { listener } of [...subscriptions]) {
      try {
        listener(event);
      } catch (error) {
        reportError(error);
      }
    }
  });
  // A page that was frozen, or in the back-forward cache, may have missed the news of a commit.
  const onResume = () => {
    if (!document.hidden) send('refresh').catch(ignore);
  };
  const resumeEvents = globalThis.document ? ['pageshow', 'visibilitychange'] : [];
  for (const type of resumeEvents) addEventListener(type, onResume, true);

  return {
    ...remoteSearchable(send),
    ...remoteChanges(send),
    async transaction<T>(work: (changes: Changes) => T | Promise<T>) {
      if (typeof work !== 'function') return send<T>('transaction', [work]);
      let result: T | undefined;
      let failure: { reason: unknown } | undefined;
      const run = async (id: number) => {
        const sendChange = sender(connection, id);
        const changes = remoteChanges(sendChange);
        for (const [name, change] of Object.entries(changes)) {
          Reflect.set(changes, name, (...args: unknown[]) => {
            const done = change(...args);
            // Only the page has the real reason, where that came from the user's signal or iterator.
            done.catch((reason: unknown) => {
              failure ??= { reason };
            });
            return done;
          });
        }
        try {
          result = await work(changes);
        } catch (reason) {
          failure = { reason };
          throw reason;
        }
      };
      await send('transaction', [], { work: run }).catch((reason) => {
        throw failure ? failure.reason : reason;
      });
      return result as T;
    },
    merge: (options) => sendWithOptions(send, 'merge', [], options),
    reindex: (schema, options) => sendWithOptions(send, 'reindex', [schema], options),
    sync: (options) => sendWithOptions(send, 'sync', [], options),
    check: (options) => send('check', [options]),
    stats: () => send('stats'),
    refresh: () => send('refresh'),
    async *documents() {
      const cursor = connection.newId();
      try {
        for (let isLast = false; !isLast; ) {
          const chunk = await send<Chunk>('nextDocuments', [cursor]);
          isLast = chunk.isLast;
          yield* chunk.items.value as AnyDocument[];
        }
      } finally {
        await send('endDocuments', [cursor]).catch(ignore);
      }
    },
    subscribe(listener) {
      if (closing) throw new ClosedError();
      if (typeof listener !== 'function')
        throw new ArgumentError(`subscribe takes a function, not ${quote(listener)}.`);
      const subscription = { listener };
      subscriptions.add(subscription);
      return () => void subscriptions.delete(subscription);
    },
    close() {
      closing ??= sendAlways<void>('close')
        .catch((error) => {
          // A dead worker holds nothing.
          if (error !== connection.failure) throw error;
        })
        .finally(() => {
          for (const type of resumeEvents) removeEventListener(type, onResume, true);
          connection.commitListeners.delete(handle);
          release();
        });
      return closing;
    },
  };
}
