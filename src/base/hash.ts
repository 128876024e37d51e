import { memoryOf } from './bytes.js';

const C1 = 0x239b961b;
const C2 = 0xab0e9789 | 0;
const C3 = 0x38b34ae5;
const C4 = 0xa1e38b93 | 0;

const tail = memoryOf(new Uint8Array(16));

/**
 * MurmurHash3 (x86, 128 bits) of the first `length` bytes, as four words. It finds damage and names content; it is no
 * defence against forgery. `crypto.subtle` would be, but is asynchronous and missing from plain-HTTP pages.
 */
export function hash128(bytes: Uint8Array, length = bytes.length, seed = 0): Uint32Array {
  const { view } = memoryOf(bytes);
  let h1 = seed | 0;
  let h2 = h1;
  let h3 = h1;
  let h4 = h1;
  const whole = length - (length % 16);
  for (let at = 0; at < whole; at += 16) {
    h1 = (Math.imul(rotate(h1 ^ scramble(view.getInt32(at, true), C1, 15, C2), 19) + h2, 5) + 0x561ccd1b) | 0;
    h2 = (Math.imul(rotate(h2 ^ scramble(view.getInt32(at + 4, true), C2, 16, C3), 17) + h3, 5) + 0x0bcaa747) | 0;
    h3 = (Math.imul(rotate(h3 ^ scramble(view.getInt32(at + 8, true), C3, 17, C4), 15) + h4, 5) + 0x96cd1c35) | 0;
    h4 = (Math.imul(rotate(h4 ^ scramble(view.getInt32(at + 12, true), C4, 18, C1), 13) + h1, 5) + 0x32ac3b17) | 0;
  }
  for (let i = 0; i < 16; i++) tail.bytes[i] = whole + i < length ? bytes[whole + i] : 0;
  const words = Uint32Array.of(
    h1 ^ scramble(tail.view.getInt32(0, true), C1, 15, C2) ^ length,
    h2 ^ scramble(tail.view.getInt32(4, true), C2, 16, C3) ^ length,
    h3 ^ scramble(tail.view.getInt32(8, true), C3, 17, C4) ^ length,
    h4 ^ scramble(tail.view.getInt32(12, true), C4, 18, C1) ^ length,
  );
  crossAdd(words);
  for (let i = 0; i < 4; i++) words[i] = avalanche(words[i]);
  crossAdd(words);
  return words;
}

/** The hash as 32 hex digits. */
export function hashName(bytes: Uint8Array): string {
  return Array.from(hash128(bytes), (word) => word.toString(16).padStart(8, '0')).join('');
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

function scramble(word: number, before: number, bits: number, after: number): number {
  return Math.imul(rotate(Math.imul(word, before), bits), after);
}

function crossAdd(words: Uint32Array): void {
  words[0] += words[1] + words[2] + words[3];
  for (let i = 1; i < 4; i++) words[i] += words[0];
}

function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
