import { rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { CorruptIndexError } from '../../base/errors.js';
import { ignore } from '../../base/serial-queue.js';
import { Claim } from './claim.js';
import {
  adoptedAt,
  COMMIT_FILE,
  EMPTY_COMMIT,
  encodeCommitFile,
  garbageOf,
  readCommitFile,
  type StoredCommit,
} from './commit-file.js';
import { scratchKind } from './scratch.js';
import { isOutOfRoom, listFolder, removeFile } from './system.js';

/** Claims keep other writers out, where they can be had: a full disk or a damaged index must not prevent removal. */
export async function destroyIndex(folder: string): Promise<void> {
  const entries = await listFolder(folder);
  if (!entries.some((entry) => entry === COMMIT_FILE || adoptedAt(entry) !== undefined || scratchKind(entry))) return;
  // Emptying the index first makes its removal atomic, for readers and across a crash.
  const isEmptied = await wherePossible(empty(folder));
  for (let isDone = false; !isDone; ) {
    const claim = await wherePossible(Claim.acquire(folder));
    try {
      // What was committed after the emptying is a new index, and stays.
      const kept = isEmptied && (await wherePossible(readCommitFile(folder)));
      isDone = await removeFiles(folder, kept ?? EMPTY_COMMIT, claim);
    } finally {
      await claim?.release();
    }
  }
  await rmdir(folder).catch(ignore);
}

/** `undefined` if it fails for lack of room or for damage, which keep other writers out just as well. */
function wherePossible<T>(operation: Promise<T>): Promise<T | undefined> {
  return operation.catch((error) => {
    if (error instanceof CorruptIndexError || isOutOfRoom(error)) return undefined;
    throw error;
  });
}

async function empty(folder: string): Promise<true> {
  for (;;) {
    const claim = await Claim.acquire(folder);
    if (await claim.commit(encodeCommitFile(EMPTY_COMMIT)).finally(() => claim.release())) return true;
  }
}

/** Removes all that `kept` does not need. False if the claim was broken, so that another writer may have been at work. */
async function removeFiles(folder: string, kept: StoredCommit, claim: Claim | undefined): Promise<boolean> {
  const isHeld = async () => !claim || claim.isHeld();
  const removeAll = async (entries: string[]) => {
    for (const entry of entries) if (await isHeld()) await removeFile(join(folder, entry));
  };
  // Staged files go first, since a writer that has lost its claim can still make files of pages of them.
  await removeAll((await listFolder(folder)).filter((entry) => scratchKind(entry) === 'staged'));
  await removeAll(garbageOf(await listFolder(folder), kept, Infinity));
  // The commit goes last, since files with no commit beside them are reported as damage.
  if (kept.generation === 0) await removeAll([COMMIT_FILE]);
  return isHeld();
}
