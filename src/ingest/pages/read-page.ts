import { stripVTControlCharacters } from 'node:util';
import { quote } from '../../base/errors.js';
import { isRecord } from '../../schema/field-spec.js';
import { type DecodeOptions, decodeText } from '../decode.js';
import { InputError } from '../input-error.js';
import type { Extracted, Extractor } from '../options.js';
import type { RawRecord } from '../raw-record.js';
import { type PageAddress, pageRecord } from './page-record.js';

type PageFormat = 'html' | 'markdown' | 'text' | 'notebook' | 'docx' | 'pdf';

export type PageReader = PageFormat | Extractor;

/** The documents in a file that is read whole. Parsers are loaded when first needed. */
export async function readPage(
  reader: PageReader,
  bytes: Uint8Array,
  address: PageAddress,
  options: DecodeOptions,
): Promise<RawRecord[]> {
  if (typeof reader === 'function') return extract(reader, bytes, address);
  const fields = await fieldsOf(reader, bytes, address.file, options);
  return fields ? [pageRecord(address, fields)] : [];
}

/** `undefined` for a page that asks not to be indexed. */
async function fieldsOf(
  format: PageFormat,
  bytes: Uint8Array,
  file: string,
  options: DecodeOptions,
): Promise<Record<string, unknown> | undefined> {
  const text = () => decodeText(bytes, file, options);
  switch (format) {
    case 'text':
      return { body: plainText(text()) };
    case 'html':
      return (await import('./html-file.js')).htmlFields(bytes, file, options);
    case 'markdown':
      return (await import('../markdown/markdown.js')).markdownFields(text(), file, options);
    case 'notebook':
      return (await import('../documents/notebook.js')).notebookFields(text(), file, options);
    case 'docx':
      return (await import('../documents/docx.js')).docxFields(bytes, file);
    case 'pdf':
      return (await import('../documents/pdf.js')).pdfFields(bytes, file, options);
  }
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

/**
 * Spaces at the ends of lines are an editor's, and must not make a document count as changed. A log's colour codes would
 * run into its words.
 */
function plainText(text: string): string {
  const lines = stripVTControlCharacters(text).trim().split('\n');
  return lines.map((line) => line.trimEnd()).join('\n');
}
