import { sumOf } from '../../base/arrays.js';
import { filesOf } from '../../codec/commit.js';
import type { FileInfo } from '../../store/pages.js';
import { MAX_FILES, type Manifest } from '../manifest.js';
import { PART_BYTES } from '../pack.js';

/** A file is cut into no more packs than this, so that a folder has room for two that have nothing in common. */
const MAX_PACKS = 4900;
/** Nor does a whole commit have more, so that there is always room for the next. */
const MAX_COMMIT_FILES = 7000;
/** A large file in fewer packs would cost each search too much. It is better to cut the whole index anew. */
const FEW_PACKS = 256;

type SpanOf = (file: FileInfo) => number;

/**
 * How many pages go in each pack, by file name: as few as the host's limit allows, since a search downloads whole packs.
 * Another span means that clients download the file again. So it depends on the file alone while the index has room,
 * and stays as it was in `previous` while that fits.
 */
export function chooseSpans(files: readonly FileInfo[], previous?: Manifest): Map<string, number> {
  const publishedSpan = (file: FileInfo) => previous?.layouts[file.name]?.span ?? 0;
  const count = (some: readonly FileInfo[], spanOf: SpanOf) =>
    sumOf(some, (file) => Math.ceil(file.pages / spanOf(file)) + Math.floor(file.bytes / PART_BYTES));
  const room = MAX_FILES - 2 - (previous ? count(filesOf(previous.commit), publishedSpan) : 0);
  const fits = (spanOf: SpanOf) => {
    const added = files.filter((file) => spanOf(file) !== publishedSpan(file));
    return count(files, spanOf) <= MAX_COMMIT_FILES && count(added, spanOf) <= room;
  };

  const coarsening = (fewest: number): SpanOf[] => {
    const choices: SpanOf[] = [];
    for (let packs = MAX_PACKS; packs >= fewest; packs >>= 1) choices.push((file) => Math.ceil(file.pages / packs));
    return choices;
  };
  // A file that joins a large index takes only its share of the room.
  const fair = previous ? Math.floor(sumOf(files, (file) => file.pages) / MAX_PACKS) : 0;
  const keeping = coarsening(FEW_PACKS).map(
    (anew) => (file: FileInfo) => publishedSpan(file) || Math.max(anew(file), fair),
  );
  const spanOf = [...keeping, ...coarsening(1)].find(fits) ?? ((file: FileInfo) => file.pages);
  return new Map(files.map((file) => [file.name, spanOf(file)]));
}
