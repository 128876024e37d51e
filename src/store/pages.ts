import { ByteWriter, type Memory, memoryOf } from '../base/bytes.js';
import { CorruptIndexError } from '../base/errors.js';
import { hash128 } from '../base/hash.js';
import { REPAIR_ADVICE } from './missing.js';

/*
 * Page = Content Checksum
 *
 * The checksum is the first word of the content's hash, seeded with the page's number so that a misplaced page fails
 * too. It also gives readers of whole words four bytes to overrun into.
 */

export const CHECKSUM_BYTES = 4;

/** Records are packed into a page up to this size, by default. A larger record is a page to itself. */
export const PAGE_BYTES = 8 * 1024;

/** A file as a commit lists it. */
export interface FileInfo {
  /** A hash of the hashes of its pages. */
  readonly name: string;
  readonly pages: number;
  readonly bytes: number;
}

/** Where a record starts. No record crosses from one page to another. */
export interface Address {
  readonly page: number;
  readonly offset: number;
}

/** Copies `content` into a page with this number. The whole hash goes into the name of its file. */
export function sealPage(content: Uint8Array, number: number): { page: Uint8Array; hash: Uint32Array } {
  const hash = hash128(content, content.length, number);
  const page = new ByteWriter(content.length + CHECKSUM_BYTES);
  page.append(content);
  page.uint32(hash[0]);
  return { page: page.bytes, hash };
}

/** Checks a page that was read from `file`, and gives its hash. */
export function verifyPage(page: Memory, number: number, file: string): Uint32Array {
  const length = page.bytes.length - CHECKSUM_BYTES;
  const hash = length < 0 ? undefined : hash128(page.bytes, length, number);
  if (!hash || hash[0] !== page.view.getUint32(length, true)) {
    throw new CorruptIndexError(`Page ${number} of ${file} is damaged. ${REPAIR_ADVICE}`);
  }
  return hash;
}

/** Checks a record that stands alone, sealed as a page 0, and gives its content. */
export function unseal(page: Uint8Array, what: string): Uint8Array {
  try {
    verifyPage(memoryOf(page), 0, what);
  } catch {
    throw new CorruptIndexError(`${what} is damaged. Restore the index from a copy, or delete and rebuild it.`);
  }
  return page.subarray(0, -CHECKSUM_BYTES);
}
