import { sumOf } from '../../base/arrays.js';
import type { Directory } from '../../store/directory.js';
import type { FileInfo } from '../../store/pages.js';
import { MAX_SPANS, type Manifest } from '../manifest.js';
import { PART_BYTES } from '../pack.js';
import { type Cut, packsOf, pageNumbersOf } from '../packs.js';

/** Of `maxFiles`, the share that packs may take. The rest is for the manifest, and for a site's scripts. */
const PACKS_SHARE = 0.96;
/** The share that an index takes when it is cut anew, which leaves room for updates. */
const FRESH_SHARE = 0.8;
/** A file that is this many times smaller than the largest counts as an update. */
const UPDATE_RATIO = 8;
/** Sooner than give some files packs that are this many times coarser than they should be, the index is cut anew. */
const MAX_COARSENING = 4;
/** A pack with this many times the mean size is a large one. */
const LARGE_RATIO = 4;

/** A file, with the size of each of its pages. */
export interface MeasuredFile extends FileInfo {
  readonly pageBytes: readonly number[];
}

/** Reads the files through, to measure their pages. */
export async function measured(
  source: Directory,
  files: readonly FileInfo[],
  signal?: AbortSignal,
): Promise<MeasuredFile[]> {
  const found: MeasuredFile[] = [];
  for (const info of files) {
    const file = await source.openFile(info.name);
    const pageBytes: number[] = [];
    try {
      for (const run of packsOf(info, { span: 64 })) {
        signal?.throwIfAborted();
        for (const page of await file.readPages(pageNumbersOf(run))) pageBytes.push(page.length);
      }
    } finally {
      await file.close();
    }
    found.push({ ...info, pageBytes });
  }
  return found;
}

/** How many parts a folder may hold. */
export function roomIn(maxFiles: number): number {
  return Math.floor(PACKS_SHARE * maxFiles);
}

/**
 * How to cut each file, by name: as finely as `maxFiles` allows, since a search downloads whole packs. Another cut means
 * that clients download the file again. So a cut stays as it was in `previous` while that fits; and without `previous`,
 * the cut of the large files does not depend on the updates beside them.
 */
export function chooseCuts(files: readonly MeasuredFile[], maxFiles: number, previous?: Manifest): Record<string, Cut> {
  const largest = Math.max(...files.map(({ bytes }) => bytes));
  const main = files.filter(({ bytes }) => UPDATE_RATIO * bytes >= largest);
  const packBytes = finest(main, FRESH_SHARE * maxFiles);
  const usualBytes = Math.max(packBytes, sumOf(main, ({ bytes }) => bytes) / sumOf(main, ({ pages }) => pages));

  const published = (file: MeasuredFile) => previous?.layouts[file.name];
  const byItself = (file: MeasuredFile) => (main.includes(file) ? cutAt(file, packBytes) : undefined);
  for (const fixedCut of [published, byItself]) {
    const others = files.filter((file) => !fixedCut(file));
    const room = roomIn(maxFiles) - sumOf(files, (file) => partsOf(file, fixedCut(file)));
    // An update leaves most of the room to later ones, if it can.
    for (const share of others.some((file) => main.includes(file)) ? [room] : [room / 4, room]) {
      const othersBytes = finest(others, share, packBytes);
      if (share >= others.length && othersBytes <= MAX_COARSENING * usualBytes) {
        return Object.fromEntries(files.map((file) => [file.name, fixedCut(file) ?? cutAt(file, othersBytes)]));
      }
    }
  }
  const commonBytes = finest(files, FRESH_SHARE * maxFiles);
  return Object.fromEntries(files.map((file) => [file.name, cutAt(file, commonBytes)]));
}

/** The numbers of the large ones, among packs of these sizes. */
export function largePacks(sizes: readonly number[]): number[] {
  const mean = sumOf(sizes, (size) => size) / sizes.length;
  return [...sizes.keys()].filter((number) => sizes[number] > LARGE_RATIO * mean);
}

/** About the least size of a pack, from `least` up, that cuts these files into at most `room` parts, if any does. */
function finest(files: readonly MeasuredFile[], room: number, least = 0): number {
  const isTooFine = (packBytes: number) =>
    sumOf(files, (file) => partsOf(file, cutAt(file, packBytes))) > room &&
    files.some(({ bytes }) => bytes > packBytes);
  let packBytes = least;
  while (isTooFine(packBytes)) packBytes = Math.max(1024, Math.ceil(1.05 * packBytes));
  return packBytes;
}

/** Each pack takes as many pages as fit in `packBytes`, and at least one. */
function cutAt({ pageBytes, pages }: MeasuredFile, packBytes: number): Cut {
  const runs: number[] = [];
  let filled = Infinity;
  for (const bytes of pageBytes) {
    if (filled + bytes > packBytes) {
      runs.push(0);
      filled = 0;
    }
    runs[runs.length - 1]++;
    filled += bytes;
  }
  return runs.length === pages && pages < MAX_SPANS ? { span: 1 } : { runs };
}

/** At most how many files on the host a cut makes. */
function partsOf({ pages, bytes }: FileInfo, cut: Cut | undefined): number {
  return cut ? (cut.runs ? cut.runs.length : Math.ceil(pages / cut.span)) + Math.floor(bytes / PART_BYTES) : 0;
}
