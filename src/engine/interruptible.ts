import { ignore } from '../base/serial-queue.js';
import type { DocumentSource } from '../index/change-batch.js';
import { abortable } from './abortable.js';

/**
 * The same documents; but a wait for the next ends when `signal` aborts, since a stalled source would otherwise hold up
 * every later change. It is no generator, which would wait for ever on a document with a function named `then`.
 */
export function interruptible(documents: DocumentSource, signal: AbortSignal | undefined): DocumentSource {
  if (!signal || Symbol.iterator in documents) return documents;
  return {
    [Symbol.asyncIterator]() {
      const source = documents[Symbol.asyncIterator]();
      const close = async () => (await source.return?.()) ?? { done: true as const, value: undefined };
      const next = () =>
        abortable(signal, async () => source.next()).catch((error) => {
          // Not awaited: a generator closes only once its own wait is over.
          if (signal.aborted) close().catch(ignore);
          throw error;
        });
      return { next, return: close };
    },
  };
}
