import { ignore } from '../base/serial-queue.js';
import { unpack } from './packing.js';
import type { Chunk } from './protocol.js';

/**
 * The documents of a stream. It keeps one chunk ahead, so that the page packs while the worker indexes. It is no
 * generator, since that would wait for ever on a document with a function named `then`.
 */
export function receiveDocuments(pull: () => Promise<Chunk>): AsyncIterable<unknown> {
  let documents: Iterator<unknown> = [].values();
  let ahead: Promise<Chunk> | undefined;
  let isLast = false;

  async function next(): Promise<IteratorResult<unknown>> {
    const step = documents.next();
    if (!step.done || isLast) return step;
    const chunk = await (ahead ?? pull());
    isLast = chunk.isLast;
    ahead = isLast ? undefined : pull();
    ahead?.catch(ignore);
    documents = unpack(chunk.items).values();
    return next();
  }
  return { [Symbol.asyncIterator]: () => ({ next }) };
}
