import { sumOf } from '../base/arrays.js';
import { CorruptIndexError, QuernError, quote } from '../base/errors.js';
import { Pacer } from '../base/pacer.js';
import { type Commit, decodeCommit, encodeCommit, filesOf, type SegmentInfo } from '../codec/commit.js';
import { Schema } from '../schema/schema.js';
import type { CommitRecord, Directory } from '../store/directory.js';
import { PageCache } from '../store/page-cache.js';
import { verifyFile } from '../store/verify-file.js';
import { sameCommit } from './index-reader.js';
import { Segment, type Storage } from './segment.js';
import { SegmentCheck } from './segment-check.js';

/** A check reads from storage, never from what a reader has cached, and needs little memory of its own. */
const CHECK_BUDGET = 32 * 1024 * 1024;

/** What an integrity check found. */
export interface CheckReport {
  /** Whether no damage was found. After a repair it still tells what the check found. */
  ok: boolean;
  /** Each damaged segment, with the live documents that it holds. */
  problems: { segment: string; documents: number; message: string }[];
  /** Documents that `repair` dropped. */
  droppedDocuments: number;
}

/**
 * Verifies every checksum and invariant of the newest commit. Only with `repair` does it write: a commit without the
 * damaged segments. A damaged commit record cannot be repaired, and is a `CorruptIndexError`.
 */
export async function checkIndex(directory: Directory, options: { repair?: boolean } = {}): Promise<CheckReport> {
  for (;;) {
    const record = await directory.readCommit();
    const commit = record && decodeCommit(record);
    const problems = commit ? await findProblems({ directory, cache: new PageCache(CHECK_BUDGET) }, commit) : [];
    const report = { ok: problems.length === 0, problems, droppedDocuments: 0 };
    if (!record || report.ok) return report;
    if (options.repair && (await dropSegments(directory, record, problems))) {
      return { ...report, droppedDocuments: sumOf(problems, (problem) => problem.documents) };
    }
    // What looked like damage may be a later commit's removal of files.
    if (sameCommit(record, await directory.readCommit())) return report;
  }
}

function dropSegments(directory: Directory, record: CommitRecord, problems: CheckReport['problems']): Promise<boolean> {
  const commit = decodeCommit(record);
  const segments = commit.segments.filter(({ name }) => !problems.some(({ segment }) => segment === name));
  const repaired = { ...commit, generation: commit.generation + 1, segments };
  const files = filesOf(repaired).map(({ name }) => name);
  return directory.commit({ ...encodeCommit(repaired), follows: record.bytes, files, staged: [] });
}

async function findProblems(storage: Storage, commit: Commit): Promise<CheckReport['problems']> {
  const problems: CheckReport['problems'] = [];
  const liveIds = new Set<string>();
  const pacer = new Pacer();
  const { idField } = new Schema(commit.schema);
  for (const info of commit.segments) {
    try {
      for (const id of await checkSegment(storage, info, idField, liveIds, pacer)) liveIds.add(id);
    } catch (error) {
      // Bytes that pass their checksums and still make no sense can fail in any way; storage that fails is no damage.
      if (error instanceof QuernError && !(error instanceof CorruptIndexError)) throw error;
      const documents = info.documents - (info.deletes?.count ?? 0);
      problems.push({ segment: info.name, documents, message: (error as Error).message });
    }
  }
  return problems;
}

/** Gives the ids of the segment's live documents. */
async function checkSegment(
  storage: Storage,
  info: SegmentInfo,
  idField: string,
  olderIds: Set<string>,
  pacer: Pacer,
): Promise<Set<string>> {
  for (const file of filesOf({ segments: [info] })) await verifyFile(storage.directory, file, pacer);
  const segment = await Segment.open(storage, info);
  try {
    await new SegmentCheck(segment.reader, pacer).run(idField);
    const live = Array.from({ length: info.documents }, (_, doc) => doc).filter((doc) => segment.isLive(doc));
    const ids = new Set<string>();
    for (const id of await segment.reader.idsOf(live)) {
      if (ids.has(id) || olderIds.has(id))
        throw new CorruptIndexError(`Two documents have the id ${quote(JSON.parse(id))}.`);
      ids.add(id);
    }
    return ids;
  } finally {
    await segment.file.release();
  }
}
