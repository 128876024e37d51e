import { isDeepStrictEqual } from 'node:util';
import { sumOf } from '../../base/arrays.js';
import { memoryOf } from '../../base/bytes.js';
import { QuernError } from '../../base/errors.js';
import { checkFunction } from '../../base/options.js';
import { decodeUtf8, encodeUtf8 } from '../../base/utf8.js';
import { decodeCommit, filesOf } from '../../codec/commit.js';
import { isMissingFile, sameCommit } from '../../index/index-reader.js';
import type { CommitRecord, Directory } from '../../store/directory.js';
import { Claim } from '../../store/fs/claim.js';
import { guarded } from '../../store/fs/system.js';
import { type FileInfo, unseal, verifyPage } from '../../store/pages.js';
import { inLanes } from '../lanes.js';
import { checksumOf, type Layout, MANIFEST_FILE, type Manifest, PUBLISHED_VERSION } from '../manifest.js';
import { packsOf } from '../packs.js';
import { chooseSpans } from './layout.js';
import { manifestIn, pruneFolder } from './output-folder.js';
import { type WrittenPart, writePack } from './pack-writer.js';

/** The options of `publish`. */
export interface PublishOptions {
  /** Counts bytes of the index. */
  onProgress?: (progress: { done: number; total: number }) => void;
  /** Aborting leaves what was published as it was. */
  signal?: AbortSignal;
}

/** What `publish` did. Files and bytes leave out the manifest. */
export interface PublishReport {
  documents: number;
  /** The files of the published commit, and their size: what a first sync downloads. */
  files: number;
  bytes: number;
  /** Those of them that the folder did not have. */
  writtenFiles: number;
  writtenBytes: number;
  /** Files that were older than the previous commit. */
  removedFiles: number;
}

interface Task extends PublishOptions {
  /** The manifest under which this commit is published elsewhere, if the folder is to be a copy of that. */
  original?: Manifest;
}

/** Publishes the newest commit of `source` in `folder`. Publishers of one folder take turns. */
export async function publishDirectory(source: Directory, folder: string, task: Task): Promise<PublishReport> {
  if (task.onProgress !== undefined) checkFunction(task.onProgress, 'onProgress');
  for (let record = await source.readCommit(); ; ) {
    if (!record)
      throw new QuernError('NO_INDEX', 'There is no index to publish. Check its location, or add documents.');
    const chosen = record;
    try {
      return await guarded('write', folder, () => publishCommit(source, chosen, folder, task)).catch((error) => {
        task.signal?.throwIfAborted();
        throw error;
      });
    } catch (error) {
      // A writer may have merged its segments away meanwhile.
      if (isMissingFile(error)) record = await source.readCommit();
      if (sameCommit(record, chosen)) throw error;
    }
  }
}

async function publishCommit(source: Directory, record: CommitRecord, folder: string, task: Task) {
  const { segments } = decodeCommit(record);
  const commit: Manifest['commit'] = JSON.parse(decodeUtf8(unseal(record.bytes, 'The commit record')));
  const claim = await Claim.exclusive(folder);
  try {
    const previous = await manifestIn(folder);
    const spans = chooseSpans(filesOf(commit), task.original ?? previous);
    const { layouts, parts } = await writeFiles(source, filesOf(commit), spans, folder, task);
    task.signal?.throwIfAborted();
    let removedFiles = 0;
    // Publishing the same again must not count as a commit, or it would prune the files of the one before.
    if (!isDeepStrictEqual([commit, layouts], [previous?.commit, previous?.layouts])) {
      const time = task.original?.time ?? Math.max(Date.now(), (previous?.time ?? 0) + 1);
      const content = { quern: PUBLISHED_VERSION, time, commit, layouts };
      const manifest = { ...content, checksum: checksumOf(content) };
      // Pruning needs the claim, and writing the manifest ends it.
      removedFiles = await pruneFolder(folder, [manifest, previous]);
      if (!(await claim.commit(encodeUtf8(JSON.stringify(manifest)), undefined, MANIFEST_FILE))) {
        throw new Error('another publisher took over');
      }
    }
    const written = parts.filter((part) => part.isNew);
    return {
      documents: sumOf(segments, (segment) => segment.documents - (segment.deletes?.count ?? 0)),
      files: parts.length,
      bytes: sumOf(parts, (part) => part.bytes),
      writtenFiles: written.length,
      writtenBytes: sumOf(written, (part) => part.bytes),
      removedFiles,
    };
  } finally {
    await claim.release();
  }
}

async function writeFiles(
  source: Directory,
  files: readonly FileInfo[],
  spans: ReadonlyMap<string, number>,
  folder: string,
  { onProgress, signal }: PublishOptions,
): Promise<{ layouts: Record<string, Layout>; parts: WrittenPart[] }> {
  const progress = { done: 0, total: sumOf(files, (file) => file.bytes) };
  const layouts: Record<string, Layout> = {};
  const parts: WrittenPart[] = [];
  for (const info of files) {
    const span = spans.get(info.name) as number;
    const first = parts.length;
    const file = await source.openFile(info.name);
    await inLanes(packsOf(info, span), { lanes: 8, signal }, async (pack) => {
      const start = pack.number * span;
      const numbers = Array.from({ length: Math.min(span, info.pages - start) }, (_, i) => start + i);
      const pages = await file.readPages(numbers);
      for (const [i, number] of numbers.entries()) verifyPage(memoryOf(pages[i]), number, info.name);
      parts.push(...(await writePack(folder, pack, pages)));
      progress.done += sumOf(pages, (page) => page.length);
      onProgress?.({ ...progress });
    }).finally(() => file.close());
    layouts[info.name] = { span, bytes: sumOf(parts.slice(first), (part) => part.bytes) };
  }
  return { layouts, parts };
}
