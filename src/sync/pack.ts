import { ByteReader, ByteWriter, memoryOf } from '../base/bytes.js';
import { CorruptIndexError, type NetworkError } from '../base/errors.js';
import { verifyPage } from '../store/pages.js';

/*
 * Pack = String(name) List(Sized(Page))        consecutive pages of one file
 * Part = zlib(a run of a pack's bytes)         a file on the host; another follows each that is full
 */

/** The bytes of a pack in a full part. Even if they do not compress, they stay under the 25 MiB that hosts allow. */
export const PART_BYTES = 16 * 1024 * 1024;

/** The first byte of every part. An error page that is served in the place of one starts otherwise. */
const ZLIB_HEADER = 0x78;

/** Where a pack lies in the file that it was cut from. */
export interface PackId {
  readonly file: string;
  readonly span: number;
  readonly number: number;
}

/** A pack's key on a shelf, which it also holds, so that no pack can pass for another. */
export function packName({ file, span, number }: PackId): string {
  return `${file}-${span}-${number}`;
}

/** The name of a file on the host. No host hides or refuses this extension, or takes it for an encoding. */
export function partName(pack: PackId, part: number): string {
  return `${packName(pack)}${part ? `-${part}` : ''}.bin`;
}

/** The verified pages of a pack. */
export function pagesOf(pack: PackId, bytes: Uint8Array): Uint8Array[] {
  const reader = new ByteReader(memoryOf(bytes));
  if (reader.string() !== packName(pack)) throw unusable(pack);
  let number = pack.number * pack.span;
  return reader.list(() => {
    const page = reader.sized();
    verifyPage(memoryOf(page), number++, pack.file);
    return page;
  });
}

/** Puts a pack together from its parts, and verifies it. */
export async function readPack(pack: PackId, readPart: (name: string) => Promise<Uint8Array>): Promise<Uint8Array> {
  const whole = new ByteWriter();
  for (let part = 0; ; ) {
    const bytes = await readPart(partName(pack, part)).catch((error: NetworkError) => {
      if (error.code !== 'NOT_PUBLISHED') throw error;
    });
    if (!bytes || bytes[0] !== ZLIB_HEADER) throw unusable(pack, 'MISSING_FILE');
    try {
      whole.append(
        await readAll(new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('deflate'))),
      );
      if (whole.length === ++part * PART_BYTES) continue;
      pagesOf(pack, whole.view());
      return whole.take();
    } catch {
      throw unusable(pack);
    }
  }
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
export function unusable(pack: PackId, code?: 'MISSING_FILE'): CorruptIndexError {
  const problem = `${partName(pack, 0)} is ${code ? 'missing' : 'damaged'} on the host.`;
  return new CorruptIndexError(`${problem} Try sync(), or publish and upload the index again.`, code);
}
