/* Code points within UTF-8, for walking terms with an automaton. */

/** The least code point that takes each number of bytes. */
const LEAST_OF_WIDTH = [0, 0, 0x80, 0x800, 0x10000];

export function isContinuation(byte: number): boolean {
  return (byte & 0xc0) === 0x80;
}

/** The bytes in the character that starts at `at`. */
export function widthAt(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** For a character that is cut short, the least that starts so. */
export function codePointAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] < 0x80) return bytes[at];
  const width = widthAt(bytes, at);
  let codePoint = bytes[at] & (0x7f >>> width);
  for (let i = 1; i < width; i++) codePoint = (codePoint << 6) | (bytes[at + i] & 0x3f);
  return Math.max(codePoint, LEAST_OF_WIDTH[width]);
}

/** Returns the end of what it wrote. */
export function writeCodePoint(bytes: Uint8Array, at: number, codePoint: number): number {
  const following = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
  bytes[at] = following === 0 ? codePoint : (0xff80 >>> following) | (codePoint >>> (6 * following));
  for (let i = 1; i <= following; i++) bytes[at + i] = 0x80 | ((codePoint >>> (6 * (following - i))) & 0x3f);
  return at + following + 1;
}
