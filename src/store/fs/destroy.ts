import { rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { ignore } from '../../base/serial-queue.js';
import { Claim } from './claim.js';
import { adoptedAt, COMMIT_FILE, EMPTY_COMMIT, encodeCommitFile } from './commit-file.js';
import { scratchKind } from './scratch.js';
import { listFolder, removeFile } from './system.js';

function isData(entry: string): boolean {
  return adoptedAt(entry) !== undefined || scratchKind(entry) === 'staged';
}

/** Claims keep other writers out, where they can be had: a full disk or a damaged index must not prevent removal. */
export async function destroyIndex(folder: string): Promise<void> {
  const entries = await listFolder(folder);
  if (!entries.some((entry) => entry === COMMIT_FILE || isData(entry) || scratchKind(entry))) return;

  // Emptying the index first makes its removal atomic, for readers and across a crash.
  const emptying = await Claim.acquire(folder).catch(ignore);
  await emptying?.commit(encodeCommitFile(EMPTY_COMMIT)).catch(ignore);
  await emptying?.release();

  const removing = await Claim.acquire(folder).catch(ignore);
  try {
    // The commit goes last here, since files with no commit beside them are reported as damage.
    for (const entry of [...(await listFolder(folder)).filter(isData), COMMIT_FILE]) {
      await removeFile(join(folder, entry));
    }
  } finally {
    await removing?.release();
  }
  await rmdir(folder).catch(ignore);
}
