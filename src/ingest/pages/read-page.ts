import { quote } from '../../base/errors.js';
import { isRecord } from '../../schema/field-spec.js';
import { type DecodeOptions, decodeText } from '../decode.js';
import { InputError } from '../input-error.js';
import type { Extracted, Extractor } from '../options.js';
import type { RawRecord } from '../raw-record.js';
import { type PageAddress, pageFields, pageRecord } from './page-record.js';

export type PageReader = 'html' | 'markdown' | 'text' | Extractor;

/** The documents in a file that is read whole. Parsers are loaded when first needed. */
export async function readPage(
  reader: PageReader,
  bytes: Uint8Array,
  address: PageAddress,
  options: DecodeOptions,
): Promise<RawRecord[]> {
  const { file } = address;
  if (typeof reader === 'function') return extract(reader, bytes, address);
  if (reader === 'html') {
    const [{ decodeHtml }, { extractHtml }] = await Promise.all([
      import('../html/decode-html.js'),
      import('../html/extract.js'),
    ]);
    const page = extractHtml(decodeHtml(bytes, file, options));
    return page.noindex || page.redirect ? [] : [pageRecord(address, pageFields(page))];
  }
  const text = decodeText(bytes, file, options);
  const fields =
    reader === 'text' ? { body: plainText(text) } : await (await import('./markdown.js')).markdownFields(text, file);
  return fields ? [pageRecord(address, fields)] : [];
}

async function extract(extractor: Extractor, bytes: Uint8Array, address: PageAddress): Promise<RawRecord[]> {
  let extracted: Extracted;
  try {
    extracted = await extractor({ path: address.file, bytes });
  } catch (cause) {
    throw new InputError('BAD_RECORD', address, `The extractor failed: ${(cause as Error)?.message ?? cause}`, {
      cause,
    });
  }
  const record = (part: unknown, id: string) => {
    if (typeof part === 'string') return pageRecord({ ...address, id }, { body: plainText(part) });
    if (isRecord(part)) return pageRecord({ ...address, id }, structuredClone(part));
    throw new InputError('BAD_RECORD', address, `An extractor must give text or an object, not ${quote(part)}.`);
  };
  if (Array.isArray(extracted)) return extracted.map((part, i) => record(part, `${address.id}#${i + 1}`));
  return extracted === undefined ? [] : [record(extracted, address.id)];
}

/** Spaces at the ends of lines are an editor's, and must not make a document count as changed. */
function plainText(text: string): string {
  const lines = text.trim().split('\n');
  return lines.map((line) => line.trimEnd()).join('\n');
}
