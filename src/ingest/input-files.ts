import { readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import picomatch from 'picomatch';
import { remembered } from '../base/lazy.js';
import { installAdvice, isOptionalFormat, libraryFor } from './documents/libraries.js';
import { at, InputError } from './input-error.js';
import type { Extractor, Format, Input, ReadOptions } from './options.js';

/** One file or stream to read. */
export interface InputFile {
  /** Its path as it was given, or `stdin`. */
  readonly file: string;
  readonly stream?: AsyncIterable<Uint8Array>;
  /** Absent for a stream or a pipe. */
  readonly bytes?: number;
  /** Absent where only its content can tell. */
  readonly reader?: Format | Extractor;
}

const FORMAT_BY_EXTENSION = new Map<string, Format>(
  Object.entries({
    json: ['json', 'geojson'],
    jsonl: ['jsonl', 'ndjson', 'geojsonl'],
    csv: ['csv'],
    tsv: ['tsv', 'tab'],
    html: ['html', 'htm', 'xhtml'],
    markdown: ['md', 'markdown', 'mdx'],
    notebook: ['ipynb'],
    xlsx: ['xlsx', 'xlsm'],
    docx: ['docx'],
    pdf: ['pdf'],
    text: ['txt', 'text', 'rst', 'adoc'],
  }).flatMap(([format, extensions]) => extensions.map((extension) => [extension, format as Format] as const)),
);

/** Sphinx keeps a copy of each page's source in `_sources`. Names that start with a dot are passed over too. */
const SKIPPED_FOLDERS = new Set(['node_modules', '_sources', '_static', '__MACOSX']);
const DATA_FORMATS: readonly unknown[] = ['json', 'jsonl', 'csv', 'tsv', 'xlsx'];
const PAGE_FORMATS: readonly unknown[] = ['html', 'markdown', 'text'];
/** Of the files that are passed over, this many are named. */
const NAMED_FILES = 5;

/**
 * Every file that the inputs stand for, in a fixed order; those in folders that are `unread` for want of an optional
 * package; and the folder that the paths of pages start from.
 */
export async function listInputs(
  inputs: readonly Input[],
  options: ReadOptions,
): Promise<{ files: InputFile[]; unread: InputFile[]; root: string }> {
  let files: InputFile[] = [];
  let unread: InputFile[] = [];
  const folders: string[] = [];
  for (const input of inputs) {
    if (typeof input !== 'string') {
      files.push({ file: 'stdin', stream: input, reader: options.format });
      continue;
    }
    const stats = await stat(input).catch((error) => Promise.reject(unreadable(input, error)));
    if (stats.isDirectory()) {
      const found = await folderFiles(input, options);
      const readable = await withLibraries(input, found, options);
      files = files.concat(found.filter((file) => readable.has(file)));
      unread = unread.concat(found.filter((file) => !readable.has(file)));
      folders.push(input);
      continue;
    }
    const reader = options.format ?? readerFor(input, options);
    if (!reader && extensionOf(input) !== '') {
      const problem = 'Files of this type cannot be read. Name its format with --format, or give an --extractor.';
      throw new InputError('BAD_INPUT', { file: input }, problem);
    }
    files.push({ file: input, bytes: stats.isFile() ? stats.size : undefined, reader });
    if (!DATA_FORMATS.includes(reader)) folders.push(path.dirname(input));
  }
  return { files, unread, root: path.resolve(options.root ?? commonFolder(folders)) };
}

/** The error for a file that the system or zlib would not give. */
export function unreadable(file: string, cause: NodeJS.ErrnoException): InputError {
  const reasons: Record<string, string> = {
    ENOENT: 'There is no such file or folder.',
    EACCES: 'Permission to read it is denied.',
    Z_BUF_ERROR: 'The gzipped data is cut off.',
    Z_DATA_ERROR: 'The gzipped data is damaged.',
  };
  return new InputError('BAD_INPUT', { file }, reasons[cause.code ?? ''] ?? cause.message, { cause });
}

/** The files under a folder, as paths from it with `/`, in order. Links are followed, but into no folder twice. */
export async function walkFolder(
  folder: string,
  { include = [], exclude = [] }: Pick<ReadOptions, 'include' | 'exclude'> = {},
): Promise<{ path: string; bytes: number }[]> {
  const [isIncluded, isExcluded] = [globMatcher(include), globMatcher(exclude)];
  const found: { path: string; bytes: number }[] = [];
  const visited = new Set<string>();
  const visit = async (prefix: string) => {
    const here = path.join(folder, prefix);
    const names = await readdir(here).catch((error) => Promise.reject(unreadable(here, error)));
    const real = await realpath(here);
    if (visited.has(real)) return;
    visited.add(real);
    const shown = names.sort().filter((name) => name[0] !== '.' && !isExcluded(prefix + name));
    // A link that leads nowhere is no file.
    const stats = await Promise.all(shown.map((name) => stat(path.join(here, name)).catch(() => undefined)));
    for (const [i, name] of shown.entries()) {
      const entry = stats[i];
      if (entry?.isDirectory() && !SKIPPED_FOLDERS.has(name)) await visit(`${prefix}${name}/`);
      if (entry?.isFile() && (include.length === 0 || isIncluded(prefix + name)))
        found.push({ path: prefix + name, bytes: entry.size });
    }
  };
  await visit('');
  return found;
}

/** As in .gitignore, a glob with no slash matches at any depth, and a folder's name matches all that is in it. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs.flatMap((glob) => {
    const trimmed = glob.replace(/\/$/, '');
    const anchored = trimmed.includes('/') ? trimmed.replace(/^\.?\//, '') : `**/${trimmed}`;
    return [anchored, `${anchored}/**`];
  });
  const isMatch = picomatch(patterns, { dot: true });
  return (path) => isMatch(path);
}

/** Among pages, data files are downloads and settings, so they are read only if asked for or if there are no pages. */
async function folderFiles(folder: string, options: ReadOptions): Promise<InputFile[]> {
  const isAskedFor = !!options.include?.length;
  // Word and Excel keep "~$name" beside a file that is open.
  const names = (await walkFolder(folder, options)).filter((file) => !path.basename(file.path).startsWith('~$'));
  const all = names.map(({ path: name, bytes }) => {
    const reader = readerFor(name, options) ?? (isAskedFor ? options.format : undefined);
    return { file: path.join(folder, name), bytes, reader };
  });
  const [known, unknown] = [all.filter(({ reader }) => reader), all.filter(({ reader }) => !reader)];
  tellPassedOver(folder, unknown, 'No reader takes their types; see --extractor.', options);
  const hasPages = known.some(({ reader }) => PAGE_FORMATS.includes(reader) || typeof reader === 'function');
  if (!hasPages || isAskedFor) return known;
  const data = known.filter(({ reader }) => DATA_FORMATS.includes(reader));
  tellPassedOver(folder, data, 'Among pages, data files are read only if you name them or give --include.', options);
  return known.filter(({ reader }) => !DATA_FORMATS.includes(reader));
}

/** Those of a folder's files that need no package, or have it. */
async function withLibraries(folder: string, files: InputFile[], options: ReadOptions): Promise<Set<InputFile>> {
  const readable = new Set(files);
  for (const format of new Set(files.map(({ reader }) => reader).filter(isOptionalFormat))) {
    if (await libraryFor(format)) continue;
    const unread = files.filter(({ reader }) => reader === format);
    tellPassedOver(folder, unread, installAdvice(format), options);
    for (const file of unread) readable.delete(file);
  }
  return readable;
}

/** Names the files or, if they are many, counts them by their types. */
function tellPassedOver(folder: string, files: readonly InputFile[], reason: string, { onNotice }: ReadOptions): void {
  if (files.length === 0) return;
  const byType = new Map<string, string[]>();
  for (const { file } of files) {
    const name = path.relative(folder, file);
    remembered(byType, files.length > NAMED_FILES ? extensionOf(name) : name, (): string[] => []).push(name);
  }
  const groups = [...byType].sort((a, b) => b[1].length - a[1].length);
  const listed = groups.map(([type, [first, ...more]]) =>
    more.length > 0 ? `${first} and ${more.length} more ${type ? `.${type}` : 'with no extension'}` : first,
  );
  const rest = listed.splice(4 * NAMED_FILES).length;
  onNotice?.(
    at({ file: folder }, `Passed over ${listed.join(', ')}${rest > 0 ? ` and ${rest} other types` : ''}. ${reason}`),
  );
}

function readerFor(file: string, { extractors = {} }: ReadOptions): Format | Extractor | undefined {
  const extension = extensionOf(file);
  return Object.hasOwn(extractors, extension) ? extractors[extension] : FORMAT_BY_EXTENSION.get(extension);
}

function extensionOf(file: string): string {
  return path.extname(file.replace(/\.gz$/i, '')).slice(1).toLowerCase();
}

function commonFolder(folders: readonly string[]): string {
  let common = path.resolve(folders[0] ?? '.');
  for (const folder of folders) {
    while (path.relative(common, folder).split(path.sep)[0] === '..') common = path.dirname(common);
  }
  return common;
}
