import { ByteReader, ByteWriter, memoryOf } from '../base/bytes.js';
import { CorruptIndexError } from '../base/errors.js';
import { verifyPage } from '../store/pages.js';

/*
 * Pack = Name Count Page*      consecutive pages of one file; the name and each page are preceded by their length
 * Part = zlib(Parts Bytes)     a file on the host: a run of a pack's bytes, after the number of parts that it has
 */

/** The most bytes of a pack in one part. Even if they do not compress, they stay under the 25 MiB that hosts allow. */
export const PART_BYTES = 16 * 1024 * 1024;

/** The first byte of every part. An error page that is served in the place of one starts otherwise. */
const ZLIB_HEADER = 0x78;

/** Where a pack lies in the file that it was cut from. */
export interface PackId {
  readonly file: string;
  readonly span: number;
  readonly number: number;
}

export function packName({ file, span, number }: PackId): string {
  return `${file}-${span}-${number}`;
}

/** No host compresses, hides or refuses to serve this extension. */
export function partName(pack: PackId, part: number): string {
  return `${packName(pack)}${part ? `-${part}` : ''}.bin`;
}

/** The verified pages of a pack. */
export function pagesOf(pack: PackId, bytes: Uint8Array): Uint8Array[] {
  const reader = new ByteReader(memoryOf(bytes));
  if (reader.string() !== packName(pack)) throw damaged(pack);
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
  for (let part = 0, parts = 1; part < parts; part++) {
    const bytes = await readPart(partName(pack, part));
    if (bytes[0] !== ZLIB_HEADER) throw missing(pack);
    const inflating = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('deflate'));
    const plain = await readAll(inflating).catch(() => Promise.reject(damaged(pack)));
    const reader = new ByteReader(memoryOf(plain));
    parts = reader.varint();
    whole.append(plain, reader.position);
  }
  const bytes = whole.take();
  try {
    pagesOf(pack, bytes);
  } catch {
    throw damaged(pack);
  }
  return bytes;
}

/** Fails for a stream that is longer than any published file can be. */
export async function readAll(stream: ReadableStream<Uint8Array>, onChunk?: () => void): Promise<Uint8Array> {
  const bytes = new ByteWriter();
  for (const reader = stream.getReader(); bytes.length < 2 * PART_BYTES; onChunk?.()) {
    const { value } = await reader.read();
    if (!value) return bytes.view();
    bytes.append(value);
  }
  throw new RangeError('The file is too long');
}

export function missing(pack: PackId): CorruptIndexError {
  return new CorruptIndexError(`The host does not have ${partName(pack, 0)}. ${ADVICE}`, 'MISSING_FILE');
}

function damaged(pack: PackId): CorruptIndexError {
  return new CorruptIndexError(`The host's copy of ${partName(pack, 0)} is damaged. ${ADVICE}`);
}

const ADVICE = 'Try sync(); if that fails, publish and upload the index again.';
