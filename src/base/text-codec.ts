/* The platform's UTF-8 codec; or, where it has none, as in Jest's jsdom and React Native, the one in its URI functions. */

interface Encoder {
  encode(text: string): Uint8Array;
  encodeInto(text: string, target: Uint8Array): { written: number };
}

export const encoder: Encoder =
  typeof TextEncoder === 'function' && 'encodeInto' in TextEncoder.prototype
    ? new TextEncoder()
    : { encode, encodeInto };

export const decoder: { decode(bytes: Uint8Array): string } =
  typeof TextDecoder === 'function' ? new TextDecoder('utf-8', { ignoreBOM: true }) : { decode };

function encode(text: string): Uint8Array {
  const binary = unescape(encodeURIComponent(text.replace(/\p{Cs}/gu, '\ufffd')));
  return Uint8Array.from(binary, (byte) => byte.charCodeAt(0));
}

function encodeInto(text: string, target: Uint8Array): { written: number } {
  const bytes = encode(text);
  target.set(bytes);
  return { written: bytes.length };
}

/** A term may be cut within a character, which then reads as U+FFFD. */
function decode(bytes: Uint8Array): string {
  let binary = '';
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return binary.replace(/[\x80-\xff][\x80-\xbf]*/g, (character) => {
    try {
      return decodeURIComponent(escape(character));
    } catch {
      return '\ufffd';
    }
  });
}
