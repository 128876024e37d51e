import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { CorruptIndexError, quote, UnsupportedFormatError } from '../../base/errors.js';
import { decodeUtf8, encodeUtf8 } from '../../base/utf8.js';
import type { CommitRecord } from '../directory.js';
import { sealPage, unseal } from '../pages.js';
import { ifPresent, listFolder, patiently } from './system.js';

/*
 * CommitFile = Heading "\n" Record Checksum
 * Heading    = JSON: { layout, generation, files }
 */

export const COMMIT_FILE = 'quern.commit';

const LAYOUT_VERSION = 1;
const NEWLINE = 0x0a;
const PAGE_FILE_NAME = /^[0-9a-f]{32}-(\d+)\.quern$/;

/** What the commit file holds. */
export interface StoredCommit extends CommitRecord {
  /** For each file's name, the generation that adopted it. */
  readonly files: Readonly<Record<string, number>>;
}

/** Stands in the folder before any file of pages does, so that such files with no commit always mean damage. */
export const EMPTY_COMMIT: StoredCommit = { generation: 0, bytes: new Uint8Array(0), files: {} };

/**
 * A file's entry in the folder. Content that is dropped and later written again gets another entry, so a writer that is
 * slow to remove the first can never remove the second.
 */
export function pageFileEntry(name: string, generation: number): string {
  return `${name}-${generation}.quern`;
}

/** The generation that adopted a file of pages; `undefined` for any other entry. */
export function adoptedAt(entry: string): number | undefined {
  const match = PAGE_FILE_NAME.exec(entry);
  return match ? Number(match[1]) : undefined;
}

/**
 * The files of pages that `commit` does not list, up to a generation. Up to its own, removing them needs no claim, since
 * a later commit lists only files of this one and files with a later generation in their names.
 */
export function garbageOf(entries: readonly string[], commit: StoredCommit, upTo = commit.generation): string[] {
  const needed = new Set(Object.entries(commit.files).map(([name, generation]) => pageFileEntry(name, generation)));
  return entries.filter((entry) => (adoptedAt(entry) ?? Number.NaN) <= upTo && !needed.has(entry));
}

/** The bytes that `readCommitFile` reads. */
export function encodeCommitFile({ generation, files, bytes }: StoredCommit): Uint8Array {
  const heading = encodeUtf8(`${JSON.stringify({ layout: LAYOUT_VERSION, generation, files })}\n`);
  return sealPage(Buffer.concat([heading, bytes]), 0).page;
}

/** `undefined` where the folder holds no index. */
export async function readCommitFile(folder: string): Promise<StoredCommit | undefined> {
  // On NFS, a commit from another host makes the file stale in mid-read.
  const read = () => ifPresent(patiently(() => readFile(join(folder, COMMIT_FILE)), 'ESTALE'));
  let sealed = await read();
  if (!sealed && !(await listFolder(folder)).some(adoptedAt)) return undefined;
  // The first commit may have been made between the two looks.
  sealed ??= await read();
  const what = `The file ${COMMIT_FILE} in ${quote(folder)}`;
  if (!sealed) {
    throw new CorruptIndexError(`${what} is missing. Restore the index from a copy, or delete and rebuild it.`);
  }
  const content = unseal(new Uint8Array(sealed), what);
  const end = content.indexOf(NEWLINE);
  const heading = decodeUtf8(content.subarray(0, end));
  if (!heading.startsWith('{"layout":')) throw new CorruptIndexError(`${what} is not that of a Quern index.`);
  const { layout, generation, files } = JSON.parse(heading) as StoredCommit & { layout: number };
  if (layout > LAYOUT_VERSION) throw new UnsupportedFormatError(`The index in ${quote(folder)}`);
  return { generation, files, bytes: content.slice(end + 1) };
}
