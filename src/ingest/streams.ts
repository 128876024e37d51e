import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { type DecodeOptions, FileDecoder } from './decode.js';

/** Enough bytes to tell an encoding by. */
const ENCODING_SAMPLE = 4096;

/** The first items of a stream, up to at least `size` of their length; and the stream again, whole. */
export async function peek<T extends { length: number }>(
  stream: AsyncIterable<T>,
  size: number,
): Promise<{ head: T[]; isAll: boolean; whole: AsyncIterable<T> }> {
  const iterator = stream[Symbol.asyncIterator]();
  const head: T[] = [];
  let isAll = false;
  for (let length = 0; length < size && !isAll; ) {
    const next = await iterator.next();
    if (next.done) isAll = true;
    else length += head[head.push(next.value) - 1].length;
  }
  async function* whole() {
    try {
      yield* head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, isAll, whole: whole() };
}

/** The text that `peek` saw, less a last line that it cut through. */
export function wholeLinesOf({ head, isAll }: { head: string[]; isAll: boolean }): string {
  const text = head.join('');
  return isAll ? text : text.slice(0, text.lastIndexOf('\n') + 1) || text;
}

/** The same bytes, unpacked if they are gzipped. */
export async function* unzipped(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { head, whole } = await peek(bytes, 2);
  const start = Buffer.concat(head, 2);
  if (start[0] !== 0x1f || start[1] !== 0x8b) return yield* whole;
  // A failure at either end reaches the reader through the last stream.
  yield* pipeline(Readable.from(whole), createGunzip({ chunkSize: 64 * 1024 }), () => {});
}

/** A file's text, in chunks that may end anywhere. */
export async function* decoded(
  bytes: AsyncIterable<Uint8Array>,
  file: string,
  options: DecodeOptions,
): AsyncGenerator<string> {
  const decoder = new FileDecoder(file, options);
  let held: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of bytes) {
    held.push(chunk);
    length += chunk.length;
    if (length < ENCODING_SAMPLE) continue;
    yield decoder.decode(Buffer.concat(held), false);
    held = [];
    length = 0;
  }
  yield decoder.decode(Buffer.concat(held), true);
}

/** All of a stream, or `undefined` as soon as it passes `limit` bytes. */
export async function readAtMost(bytes: AsyncIterable<Uint8Array>, limit: number): Promise<Buffer | undefined> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of bytes) {
    length += chunk.length;
    if (length > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
