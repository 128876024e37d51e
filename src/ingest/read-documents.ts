import { createReadStream } from 'node:fs';
import path from 'node:path';
import { listOf, sumOf } from '../base/arrays.js';
import { resolveLimits } from '../base/limits.js';
import { choiceOption, countOption } from '../base/options.js';
import { checkEncoding } from './decode.js';
import { type DocumentSource, sourceOf } from './document-source.js';
import { isOptionalFormat } from './documents/libraries.js';
import { InputError, tooLong } from './input-error.js';
import { type InputFile, listInputs, unreadable } from './input-files.js';
import { FORMATS, type Format, type Input, type ReadOptions } from './options.js';
import type { PageAddress } from './pages/page-record.js';
import { readPage } from './pages/read-page.js';
import type { Records } from './raw-record.js';
import { readJson } from './records/json.js';
import { decoded, peek, readAtMost, unzipped } from './streams.js';

/**
 * Reads files, folders and streams as documents, a little at a time.
 *
 * ```ts
 * const documents = await readDocuments(['books.csv', 'docs']);
 * const index = await openIndex('search', { schema: documents.schema });
 * await index.add(documents);
 * ```
 */
export async function readDocuments(
  inputs: Input | readonly Input[],
  options: ReadOptions = {},
): Promise<DocumentSource> {
  choiceOption('format', options.format, [undefined, ...FORMATS]);
  choiceOption('quoting', options.quoting, [undefined, 'standard', 'none']);
  countOption('headerLine', options.headerLine, undefined, 1);
  if (options.encoding !== undefined) checkEncoding(options.encoding);
  const { files, unread, root } = await listInputs(listOf(inputs), options);
  for (const input of unread) options.onUnread?.(addressOf(input, root).id);
  return sourceOf(readFiles(files, root, options), options);
}

async function* readFiles(files: readonly InputFile[], root: string, options: ReadOptions): Records {
  const total = files.every(({ bytes }) => bytes !== undefined) ? sumOf(files, ({ bytes }) => bytes ?? 0) : undefined;
  let done = 0;
  async function* bytesOf({ file, stream }: InputFile): AsyncGenerator<Uint8Array> {
    for await (const chunk of stream ?? createReadStream(file)) {
      done += chunk.length;
      options.onProgress?.({ done, total });
      yield typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    }
  }
  for (const input of files) {
    try {
      yield* readFile(input, unzipped(bytesOf(input)), root, options);
    } catch (error) {
      if (error instanceof Error && 'errno' in error) throw unreadable(input.file, error as NodeJS.ErrnoException);
      throw error;
    }
  }
}

async function* readFile(
  input: InputFile,
  content: AsyncIterable<Uint8Array>,
  root: string,
  options: ReadOptions,
): Records {
  const { file } = input;
  const { head, whole: bytes } = await peek(content, input.reader ? 0 : 1024);
  const reader = input.reader ?? sniffFormat(Buffer.concat(head));
  if (reader === 'json' || reader === 'jsonl') return yield* readJson(decoded(bytes, file, options), file, options);
  if (reader === 'csv' || reader === 'tsv') {
    const { readTable } = await import('./records/table.js');
    return yield* readTable(decoded(bytes, file, options), file, reader === 'csv' ? ',' : '\t', options);
  }
  try {
    const { documentBytes } = resolveLimits(options.limits);
    // These may be far larger than their text.
    const isUnbounded = typeof reader === 'function' || reader === 'notebook' || isOptionalFormat(reader);
    const whole = await readAtMost(bytes, isUnbounded ? Infinity : documentBytes);
    if (!whole) throw new InputError('BAD_RECORD', input, tooLong('It', documentBytes));
    if (reader === 'xlsx') return yield* (await import('./records/workbook.js')).readWorkbook(whole, file, options);
    yield await readPage(reader, whole, addressOf(input, root, options.baseUrl), options);
  } catch (error) {
    // A page is one record, so whatever is wrong with it spoils no other. A workbook is many.
    if (!(error instanceof InputError && options.onBadRecord) || reader === 'xlsx') throw error;
    options.onBadRecord(error);
  }
}

function sniffFormat(head: Buffer): Format {
  const start = head.toString('latin1', 0, 1024).replace(/^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff|\0/g, '');
  if (start.startsWith('%PDF-')) return 'pdf';
  if (/^\s*(?:(?:\/\/|```).*\s+)*(?:\{|\[\s*[{\]])/.test(start)) return 'json';
  return /^\s*<[!?a-z]/i.test(start) ? 'html' : 'csv';
}

function addressOf({ file, stream }: InputFile, root: string, baseUrl = ''): PageAddress {
  const parts = (stream ? file : path.relative(root, file)).replace(/\.gz$/i, '').split(path.sep);
  const prefix = baseUrl === '' || baseUrl.endsWith('/') ? baseUrl : `${baseUrl}/`;
  // macOS gives names with their accents apart; an id must be the same on every system.
  const id = parts.join('/').normalize();
  return { file, id, url: prefix + parts.map(encodeURIComponent).join('/'), name: path.parse(id).name };
}
