import { ByteReader, ByteWriter, memoryOf } from '../base/bytes.js';
import { CorruptIndexError, type NetworkError } from '../base/errors.js';
import { ignore } from '../base/serial-queue.js';
import { verifyPage } from '../store/pages.js';
import { type Pack, partName } from './packs.js';

/*
 * Pack = String(name) List(Sized(Page))        consecutive pages of one file
 * Part = zlib(a run of a pack's bytes)         a file on the host; another follows each that is full
 */

/** The bytes of a pack in a full part. Even if they do not compress, they stay under the 25 MiB that hosts allow. */
export const PART_BYTES = 16 * 1024 * 1024;

/** The first byte of every part. An error page that is served in the place of one starts otherwise. */
const ZLIB_HEADER = 0x78;

/** The verified pages of a pack. */
export function pagesOf(pack: Pack, bytes: Uint8Array): Uint8Array[] {
  const reader = new ByteReader(memoryOf(bytes));
  if (reader.string() !== pack.name) throw unusable(pack);
  let number = pack.first;
  return reader.list(() => {
    const page = reader.sized();
    verifyPage(memoryOf(page), number++, pack.file);
    return page;
  });
}

/** Puts a pack together from its parts, and verifies it. */
export async function readPack(pack: Pack, readPart: (name: string) => Promise<Uint8Array>): Promise<Uint8Array> {
  const whole = new ByteWriter();
  for (let part = 0; ; ) {
    const bytes = await readPart(partName(pack, part)).catch((error: NetworkError) => {
      if (error.code !== 'NOT_PUBLISHED') throw error;
    });
    if (!bytes || bytes[0] !== ZLIB_HEADER) throw unusable(pack, 'MISSING_FILE');
    const inflate = await newInflater();
    try {
      whole.append(await inflate(bytes));
      if (whole.length === ++part * PART_BYTES) continue;
      pagesOf(pack, whole.view());
      return whole.take();
    } catch {
      throw unusable(pack);
    }
  }
}

/** Gives a function for one part, which fails only if that is damaged. */
async function newInflater(): Promise<(bytes: Uint8Array) => Uint8Array | Promise<Uint8Array>> {
  try {
    const stream = new DecompressionStream('deflate');
    return (bytes) => inflateThrough(stream, bytes);
  } catch {
    // jsdom and React Native have none, and Next's edge runtime has one that throws. No browser needs this part.
    const { inflateInScript } = await import('./inflate-in-script.js');
    return (bytes) => inflateInScript(bytes, PART_BYTES);
  }
}

function inflateThrough({ readable, writable }: DecompressionStream, bytes: Uint8Array): Promise<Uint8Array> {
  const writer = writable.getWriter();
  // The reader is told of any failure.
  Promise.all([writer.write(bytes as BufferSource), writer.close()]).catch(ignore);
  return readAll(readable);
}

/** Fails for a stream that is longer than any published file can be. */
export async function readAll(stream: ReadableStream<Uint8Array>, onChunk?: () => void): Promise<Uint8Array> {
  const bytes = new ByteWriter();
  const reader = stream.getReader();
  for (; bytes.length < 2 * PART_BYTES; onChunk?.()) {
    const { value } = await reader.read();
    if (!value) return bytes.view();
    bytes.append(value);
  }
  await reader.cancel();
  throw new RangeError('Too long');
}

/** For a pack that the host has damaged, or lacks. */
export function unusable(pack: Pack, code?: 'MISSING_FILE'): CorruptIndexError {
  const problem = `${partName(pack)} is ${code ? 'missing' : 'damaged'} on the host.`;
  return new CorruptIndexError(`${problem} Try sync(), or publish and upload the index again.`, code);
}
