import { readdir, realpath, stat } from 'node:fs/promises';
import path from 'node:path';
import picomatch from 'picomatch';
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
    text: ['txt', 'text', 'rst', 'adoc'],
  }).flatMap(([format, extensions]) => extensions.map((extension) => [extension, format as Format] as const)),
);

/** Sphinx keeps a copy of each page's source in `_sources`. Names that start with a dot are passed over too. */
const SKIPPED_FOLDERS = new Set(['node_modules', '_sources', '_static', '__MACOSX']);
const DATA_FORMATS: readonly unknown[] = ['json', 'jsonl', 'csv', 'tsv'];

/** Every file that the inputs stand for, in a fixed order, and the folder that the paths of pages start from. */
export async function listInputs(
  inputs: readonly Input[],
  options: ReadOptions,
): Promise<{ files: InputFile[]; root: string }> {
  let files: InputFile[] = [];
  const folders: string[] = [];
  for (const input of inputs) {
    if (typeof input !== 'string') {
      files.push({ file: 'stdin', stream: input, reader: options.format });
      continue;
    }
    const stats = await stat(input).catch((error) => Promise.reject(unreadable(input, error)));
    if (stats.isDirectory()) {
      files = files.concat(await folderFiles(input, options));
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
  return { files, root: path.resolve(options.root ?? commonFolder(folders)) };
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
  const known = (await walkFolder(folder, options)).flatMap(({ path: name, bytes }) => {
    const reader = readerFor(name, options) ?? (options.include?.length ? options.format : undefined);
    return reader ? [{ file: path.join(folder, name), bytes, reader }] : [];
  });
  const pages = known.filter(({ reader }) => !DATA_FORMATS.includes(reader));
  if (pages.length === 0 || pages.length === known.length || options.include?.length) return known;
  const example = known.find(({ reader }) => DATA_FORMATS.includes(reader))?.file;
  const notice = `Only pages are read here, and not data files such as ${example}. Name those, or give --include.`;
  options.onNotice?.(at({ file: folder }, notice));
  return pages;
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
