import { rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { ignore } from '../../base/serial-queue.js';
import { Claim } from './claim.js';
import { adoptedAt, COMMIT_FILE, EMPTY_COMMIT, encodeCommitFile, garbageOf, readCommitFile } from './commit-file.js';
import { scratchKind } from './scratch.js';
import { listFolder, removeFile } from './system.js';

/** Claims keep other writers out, where they can be had: a full disk or a damaged index must not prevent removal. */
export async function destroyIndex(folder: string): Promise<void> {
  const entries = await listFolder(folder);
  if (!entries.some((entry) => entry === COMMIT_FILE || adoptedAt(entry) !== undefined || scratchKind(entry))) return;
  // Emptying the index first makes its removal atomic, for readers and across a crash.
  const isEmptied = await empty(folder).then(
    () => true,
    () => false,
  );
  for (let isDone = false; !isDone; ) {
    const claim = await Claim.acquire(folder).catch(() => undefined);
    isDone = await removeFiles(folder, isEmptied, claim).finally(() => claim?.release());
  }
  await rmdir(folder).catch(ignore);
}

async function empty(folder: string): Promise<void> {
  for (let isDone = false; !isDone; ) {
    const claim = await Claim.acquire(folder);
    isDone = await claim.commit(encodeCommitFile(EMPTY_COMMIT)).finally(() => claim.release());
  }
}

/** False if the claim was broken meanwhile, so that what is left may be another writer's. */
async function removeFiles(folder: string, isEmptied: boolean, claim: Claim | undefined): Promise<boolean> {
  const removeAll = async (entries: string[]) => {
    for (const entry of entries) {
      if (claim && !(await claim.isHeld())) return false;
      await removeFile(join(folder, entry));
    }
    return true;
  };
  // What was committed after the emptying is a new index, and stays.
  const commit = (isEmptied ? await readCommitFile(folder) : undefined) ?? EMPTY_COMMIT;
  // Staged files go first, since a writer that has lost its claim can still make files of pages of them.
  if (!(await removeAll((await listFolder(folder)).filter((entry) => scratchKind(entry) === 'staged')))) return false;
  const files = garbageOf(await listFolder(folder), commit, Infinity);
  // The commit goes last, since files with no commit beside them are reported as damage.
  return removeAll(commit.generation === 0 ? [...files, COMMIT_FILE] : files);
}
