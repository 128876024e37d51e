import { ClosedError } from '../base/errors.js';
import { kindOf } from '../base/kinds.js';
import { ignore } from '../base/serial-queue.js';
import type { Changes, Index, Searchable, TaskOptions } from '../engine/api.js';
import { Subscribers } from '../engine/subscribers.js';
import { documentsOf } from '../index/write-arguments.js';
import type { AnyDocument } from '../schema/definition.js';
import { CHUNK_WEIGHT, ChunkReader } from './chunk-reader.js';
import type { CallHooks, Connection } from './connection.js';
import { Packer, pack } from './packing.js';
import { refreshOnReturn } from './page-events.js';
import type { Chunk, MethodName, Request } from './protocol.js';

/** Calls a method of one target in the worker. Where the method takes options, they come last, even if undefined. */
type Send = <T>(method: MethodName, args?: unknown[], hooks?: CallHooks) => Promise<T>;

/** Sends copies of the arguments. */
export function sender(connection: Connection, target?: Request['target']): Send {
  return async (method, args = [], hooks = {}) => connection.call(target, method, pack(args), hooks) as Promise<never>;
}

/** The methods that only read, of one index or of several combined. */
export function remoteSearchable(send: Send): Searchable {
  return {
    search: (query, options) => send('search', [query, options], { options, isRead: true }),
    suggest: (text, options) => send('suggest', [text, options], { options, isRead: true }),
    explain: (query, id, options) => send('explain', [query, id, options], { options, isRead: true }),
    get: (id) => send('get', [id]),
  };
}

function remoteChanges(send: Send): Changes {
  return {
    async add(documents, options) {
      const source = documentsOf(documents);
      const isArray = Array.isArray(source);
      if (isArray && fitsOneMessage(source)) return send('add', [source, options], { options });
      // A caller may reuse an array as soon as this returns.
      const chunks = new ChunkReader(isArray ? [...source] : source);
      return send<void>('add', [isArray ? source.length : undefined, options], { options, chunks }).finally(() => {
        chunks.close().catch(ignore);
      });
    },
    // The changes must not come last, where they would be taken for options.
    update: (id, changes) => send('update', [id, changes, undefined]),
    delete: async (ids) =>
      send('delete', [Object(ids) === ids && Symbol.iterator in Object(ids) ? [...(ids as [])] : ids]),
    deleteByQuery: (query, options) => send('deleteByQuery', [query, options], { options }),
    clear: () => send('clear'),
  };
}

function fitsOneMessage(documents: readonly unknown[]): boolean {
  const packer = new Packer();
  return documents.every((document) => packer.add(document) < CHUNK_WEIGHT);
}

/** The page's side of an index that the worker has open. It calls `release` once it is closed. */
export function remoteIndex(connection: Connection, handle: number, release: () => void): Index {
  const sendAlways = sender(connection, handle);
  let closing: Promise<void> | undefined;
  const send: Send = (...call) => (closing ? Promise.reject(new ClosedError()) : sendAlways(...call));
  const refresh = () => send<void>('refresh');
  const stopRefreshing = refreshOnReturn({ refresh });
  const subscribers = new Subscribers((error) => reportError(error));
  connection.onCommit.set(handle, (event) => subscribers.tell(event));

  return {
    ...remoteSearchable(send),
    ...remoteChanges(send),
    async transaction<T>(work: (changes: Changes) => T | Promise<T>) {
      let result: T | undefined;
      await send('transaction', [work], {
        async work(id) {
          result = await work(remoteChanges(sender(connection, id)));
        },
      });
      return result as T;
    },
    merge: (options) => send('merge', [options], { options }),
    reindex: (schema, options) => send('reindex', [schema, options], { options }),
    toBlob: (options) => send('toBlob', [options], { options }),
    load(snapshot, options) {
      const isBytes = ArrayBuffer.isView(snapshot) || kindOf(snapshot) === 'ArrayBuffer';
      return send('load', [isBytes ? new Blob([snapshot as BlobPart]) : snapshot, options], { options });
    },
    sync: (options) => send('sync', [options], { options: options as TaskOptions }),
    check: (options) => send('check', [options]),
    stats: () => send('stats'),
    refresh,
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
      return subscribers.add(listener);
    },
    close() {
      closing ??= sendAlways<void>('close')
        .catch((error) => {
          // A dead worker holds nothing.
          if (error !== connection.failure) throw error;
        })
        .finally(() => {
          stopRefreshing();
          connection.onCommit.delete(handle);
          release();
        });
      return closing;
    },
  };
}
