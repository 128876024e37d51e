import { type ByteWriter, copyBytes, type Memory, memoryOf } from './bytes.js';

/*
 * The LZ4 block format: sequences of literal bytes, each but the last followed by a copy of earlier output. The
 * platform's compression streams are asynchronous and differ between runtimes; segments need the same bytes everywhere.
 */

const MIN_MATCH = 4;
const MAX_DISTANCE = 0xffff;
/** The format ends every block with literals: no match starts in the last 12 bytes, or reaches the last 5. */
const LAST_MATCH_MARGIN = 12;
const LAST_LITERALS = 5;
const HASH_BITS = 13;

/** Room that `decompress` needs past the end of its output, because it copies in whole words. */
export const DECOMPRESS_SLACK = 8;

/** By hash, the low 16 bits of where four bytes were last seen: all that a distance needs, in a table that stays in cache. */
let lastSeen: Uint16Array | undefined;

export function compress(source: Uint8Array, out: ByteWriter): void {
  lastSeen ??= new Uint16Array(1 << HASH_BITS);
  const table = lastSeen.fill(0);
  const { view } = memoryOf(source);
  const matchEnd = source.length - LAST_LITERALS;
  out.reserve(roomFor(source));
  let anchor = 0;
  for (let at = 1; at < source.length - LAST_MATCH_MARGIN; ) {
    const word = view.getInt32(at, true);
    const bucket = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    let earlier = at - ((at - table[bucket]) & MAX_DISTANCE);
    table[bucket] = at;
    if (earlier === at || view.getInt32(earlier, true) !== word) {
      // Hurry through data that does not compress.
      at += 1 + ((at - anchor) >>> 7);
      continue;
    }
    let end = at + MIN_MATCH;
    for (let from = earlier + MIN_MATCH; end < matchEnd && source[end] === source[from]; from++) end++;
    for (; at > anchor && earlier > 0 && source[at - 1] === source[earlier - 1]; earlier--) at--;

    const extra = end - at - MIN_MATCH;
    writeLiterals(out, source, anchor, at, Math.min(extra, 15));
    out.bytes[out.length++] = at - earlier;
    out.bytes[out.length++] = (at - earlier) >>> 8;
    if (extra >= 15) writeLongLength(out, extra - 15);
    anchor = at = end;
  }
  writeLiterals(out, source, anchor, source.length, 0);
}

/** A block that holds `source` as it is. */
export function leaveUncompressed(source: Uint8Array, out: ByteWriter): void {
  out.reserve(roomFor(source));
  writeLiterals(out, source, 0, source.length, 0);
}

function roomFor(source: Uint8Array): number {
  return source.length + Math.ceil(source.length / 255) + 16;
}

function writeLiterals(out: ByteWriter, source: Uint8Array, start: number, end: number, matchNibble: number): void {
  const count = end - start;
  out.bytes[out.length++] = (Math.min(count, 15) << 4) | matchNibble;
  if (count >= 15) writeLongLength(out, count - 15);
  copyBytes(source, start, end, out.bytes, out.length);
  out.length += count;
}

function writeLongLength(out: ByteWriter, length: number): void {
  let rest = length;
  for (; rest >= 255; rest -= 255) out.bytes[out.length++] = 255;
  out.bytes[out.length++] = rest;
}

/**
 * Decompresses the block at `start` until at least `wanted` bytes are out. `target` has room for the whole block and
 * `DECOMPRESS_SLACK`, and `source` has three readable bytes after it.
 */
export function decompress(source: Memory, start: number, target: Memory, wanted: number): void {
  const { bytes: input, view: inputWords } = source;
  const { bytes: output, view: outputWords } = target;
  let from = start;
  let to = 0;
  while (to < wanted) {
    const token = input[from++];
    let count = token >>> 4;
    if (count === 15) {
      do count += input[from];
      while (input[from++] === 255);
    }
    for (let i = 0; i < count; i += 4) outputWords.setInt32(to + i, inputWords.getInt32(from + i, true), true);
    from += count;
    to += count;
    if (to >= wanted) return;

    const distance = inputWords.getUint16(from, true);
    from += 2;
    count = (token & 15) + MIN_MATCH;
    if (count === 15 + MIN_MATCH) {
      do count += input[from];
      while (input[from++] === 255);
    }
    const end = to + count;
    if (distance < 4) for (; to < end; to++) output[to] = output[to - distance];
    else for (; to < end; to += 4) outputWords.setInt32(to, outputWords.getInt32(to - distance, true), true);
    to = end;
  }
}
