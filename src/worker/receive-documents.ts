import { ignore } from '../base/serial-queue.js';
import { unpack } from './packing.js';
import type { Chunk } from './protocol.js';

/**
 * The documents of a stream. It keeps one chunk ahead, so that the page packs while the worker indexes. It is no
 * generator, since that would wait for ever on a document with a function named `then`.
 */
export function receiveDocuments(pull: () => Promise<Chunk>, signal: AbortSignal): AsyncIterable<unknown> {
  let documents: Iterator<unknown> = [].values();
  let ahead: Promise<Chunk> | undefined;
  let isLast = false;
  let interrupt: (reason: unknown) => void = ignore;
  // The page's iterator may be waiting for something that never comes.
  signal.addEventListener('abort', () => interrupt(signal.reason));

  async function next(): Promise<IteratorResult<unknown>> {
    const step = documents.next();
    if (!step.done || isLast) return step;
    const chunk = await new Promise<Chunk>((resolve, reject) => {
      interrupt = reject;
      signal.throwIfAborted();
      (ahead ?? pull()).then(resolve, reject);
    });
    isLast = chunk.isLast;
    ahead = isLast ? undefined : pull();
    ahead?.catch(ignore);
    documents = unpack(chunk.items).values();
    return next();
  }
  return { [Symbol.asyncIterator]: () => ({ next }) };
}
