import { sumOf } from '../../base/arrays.js';
import type { FileInfo } from '../../store/pages.js';
import type { Manifest } from '../manifest.js';
import { PART_BYTES } from '../pack.js';

/** Files of one commit. A folder holds two commits, and hosts allow 10,000 files. */
const MAX_FILES = 4900;

/** A segment is cut into no more packs than this. Larger packs cost a search more bytes, and a sync fewer requests. */
const MAX_PACKS = 2048;

/**
 * How many pages go in each pack, by file name. It depends on the file alone while the index has room, and stays as
 * it was published while that fits, since another span means that clients download the file again.
 */
export function chooseSpans(files: readonly FileInfo[], published: Manifest['layouts'] = {}): Map<string, number> {
  const fits = (spanOf: (file: FileInfo) => number) =>
    sumOf(files, (file) => Math.ceil(file.pages / spanOf(file)) + Math.floor(file.bytes / PART_BYTES)) <= MAX_FILES;
  for (let packs = MAX_PACKS; ; packs /= 2) {
    const fresh = (file: FileInfo) => Math.ceil(file.pages / packs);
    const spanOf = [(file: FileInfo) => published[file.name]?.span ?? fresh(file), fresh].find(fits);
    if (spanOf || packs === 1) return new Map(files.map((file) => [file.name, (spanOf ?? fresh)(file)]));
  }
}
