import { isUtf8 } from 'node:buffer';
import { normalizeEncoding } from '@exodus/bytes/encoding.js';
import sniffEncoding from 'html-encoding-sniffer';
import { type DecodeOptions, decodeText } from '../decode.js';

/** A page's text, in the encoding that it declares. `charset` is that of its `Content-Type` header, if it was served. */
export function decodeHtml(
  bytes: Uint8Array,
  file: string,
  options: DecodeOptions & { charset?: string } = {},
): string {
  const head = Buffer.from(bytes.subarray(0, 256)).toString('latin1');
  const declared = normalizeEncoding(
    sniffEncoding(bytes, {
      transportLayerEncodingLabel: options.charset,
      defaultEncoding: /^<\?xml[^>]+encoding=["']([\w-]+)/.exec(head)?.[1] ?? 'utf-8',
    }),
  );
  // Editors save a page in another encoding and leave its declaration alone, so one is believed only if the bytes agree.
  const isDoubted = declared === 'utf-8' || declared === 'replacement' || (declared !== 'iso-2022-jp' && isUtf8(bytes));
  const fallback = isUtf8(bytes) ? undefined : options.encoding;
  return decodeText(bytes, file, { ...options, encoding: isDoubted ? fallback : (declared ?? fallback) });
}
