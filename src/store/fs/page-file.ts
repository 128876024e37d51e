import { type FileHandle, open } from 'node:fs/promises';
import { ByteWriter, memoryOf } from '../../base/bytes.js';
import { ignore } from '../../base/serial-queue.js';
import type { PagedFile } from '../directory.js';
import { damagedFile, missingFile } from '../missing.js';
import { CHECKSUM_BYTES, sealPage, verifyPage } from '../pages.js';
import { guarded, unlessGone } from './system.js';

/*
 * PageFile = Page* Footer
 * Footer   = PageLength* PageCount Checksum      (each a uint32)
 */

const WORD_BYTES = 4;
const TRAILER_BYTES = WORD_BYTES + CHECKSUM_BYTES;

/** The footer of all but very large files comes with the first read. */
const TAIL_BYTES = 16 * 1024;

/** What the files of one directory share. */
export interface Folder {
  readonly path: string;
  /** Closed with the directory, if not before. */
  readonly openFiles: Set<{ close(): Promise<void> }>;
}

/** The footer's checksum depends on the name, since another file's pages would pass all of their own checks. */
function seedOf(name: string): number {
  return Number.parseInt(name.slice(0, 8), 16);
}

/** `offsets` holds where each page starts, and then where the last one ends. */
export function encodeFooter(name: string, offsets: readonly number[]): Uint8Array {
  const footer = new ByteWriter();
  for (let page = 1; page < offsets.length; page++) footer.uint32(offsets[page] - offsets[page - 1]);
  footer.uint32(offsets.length - 1);
  return sealPage(footer.view(), seedOf(name)).page;
}

/** A file of pages. Its open handle keeps it readable, whoever on this host removes it from the folder. */
export class PageFile implements PagedFile {
  constructor(
    protected readonly folder: Folder,
    readonly name: string,
    private readonly handle: FileHandle,
    protected readonly offsets: readonly number[],
  ) {
    folder.openFiles.add(this);
  }

  static async open(folder: Folder, name: string, path: string): Promise<PageFile> {
    const handle = await open(path, 'r');
    try {
      return new PageFile(folder, name, handle, await readOffsets(handle, name));
    } catch (error) {
      await handle.close();
      throw error;
    }
  }

  /** Neighbouring pages come in one read. */
  readPages(numbers: readonly number[]): Promise<Uint8Array[]> {
    const runs: number[][] = [];
    numbers.forEach((number, i) => {
      if (number === numbers[i - 1] + 1) runs[runs.length - 1].push(number);
      else runs.push([number]);
    });
    const readRuns = async () => (await Promise.all(runs.map((run) => this.readRun(run)))).flat();
    return guarded('read', this.folder.path, readRuns);
  }

  async close(): Promise<void> {
    this.folder.openFiles.delete(this);
    await this.handle.close().catch(ignore);
  }

  private async readRun(run: readonly number[]): Promise<Uint8Array[]> {
    const { offsets } = this;
    const start = offsets[run[0]];
    const end = offsets[run[0] + run.length];
    if (end === undefined) throw damagedFile(this.name);
    const bytes = await unlessGone(readRange(this.handle, this.name, start, end));
    if (!bytes) throw missingFile(this.name);
    return run.length === 1
      ? [bytes]
      : run.map((page) => bytes.slice(offsets[page] - start, offsets[page + 1] - start));
  }
}

async function readOffsets(handle: FileHandle, name: string): Promise<number[]> {
  const { size } = await handle.stat();
  if (size < TRAILER_BYTES) throw damagedFile(name);
  const tail = memoryOf(await readRange(handle, name, Math.max(0, size - TAIL_BYTES), size));
  const pages = tail.view.getUint32(tail.bytes.length - TRAILER_BYTES, true);
  const length = pages * WORD_BYTES + TRAILER_BYTES;
  if (length > size) throw damagedFile(name);
  const isInTail = length <= tail.bytes.length;
  const footer = memoryOf(isInTail ? tail.bytes.subarray(-length) : await readRange(handle, name, size - length, size));
  try {
    verifyPage(footer, seedOf(name), name);
  } catch {
    throw damagedFile(name);
  }
  const offsets = [0];
  for (let page = 0; page < pages; page++) offsets.push(offsets[page] + footer.view.getUint32(page * WORD_BYTES, true));
  if (offsets[pages] !== size - length) throw damagedFile(name);
  return offsets;
}

async function readRange(handle: FileHandle, name: string, start: number, end: number): Promise<Uint8Array> {
  const bytes = new Uint8Array(end - start);
  for (let done = 0; done < bytes.length; ) {
    const { bytesRead } = await handle.read(bytes, done, bytes.length - done, start + done);
    if (bytesRead === 0) throw damagedFile(name);
    done += bytesRead;
  }
  return bytes;
}
