import { decoder, encoder } from './text-codec.js';

/** Below this length a loop beats the call into the platform's codec. */
const SHORT_TEXT = 24;

/** A lone surrogate becomes U+FFFD. */
export function encodeUtf8(text: string): Uint8Array {
  if (text.length > SHORT_TEXT) return encoder.encode(text);
  const bytes = new Uint8Array(text.length);
  return writeAscii(text, bytes, 0) ? bytes : encoder.encode(text);
}

/** Writes `text` at `offset`, where `target` must have three bytes for each of its units. Returns the end. */
export function writeUtf8(text: string, target: Uint8Array, offset: number): number {
  if (text.length <= SHORT_TEXT && writeAscii(text, target, offset)) return offset + text.length;
  return offset + encoder.encodeInto(text, target.subarray(offset)).written;
}

function writeAscii(text: string, target: Uint8Array, offset: number): boolean {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit > 0x7f) return false;
    target[offset + i] = unit;
  }
  return true;
}

export function decodeUtf8(bytes: Uint8Array, start = 0, end = bytes.length): string {
  if (end - start <= SHORT_TEXT) {
    let text = '';
    let i = start;
    while (i < end && bytes[i] < 0x80) text += String.fromCharCode(bytes[i++]);
    if (i === end) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

/** Orders strings as their UTF-8 bytes sort, which is how terms are stored. JavaScript's `<` differs past U+D7FF. */
export function compareUtf8(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return (a.codePointAt(i) as number) - (b.codePointAt(i) as number);
  }
  return a.length - b.length;
}
