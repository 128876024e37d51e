import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMIT_FILE, EMPTY_COMMIT, encodeCommitFile, readCommitFile } from './commit-file.js';
import { isAbandoned, ScratchFile, scratchKind } from './scratch.js';
import { hasCode, listFolder, removeFile, syncFolder } from './system.js';

const MAX_BACKOFF_MILLISECONDS = 32;

/**
 * The right to replace the commit file: a lock that is safe to break.
 *
 * A writer creates its claim, sees to it that no other claim is left, reads the commit, and renames its claim to be the
 * next one. Of two writers, the later one to create its claim finds the other's, or else finds that writer's commit.
 * Breaking a claim removes the very file that its owner would rename, so an owner that was only asleep cannot commit.
 */
export class Claim {
  private constructor(
    private readonly folder: string,
    private readonly file: ScratchFile,
  ) {}

  /** Waits for live writers, and breaks the claims of dead ones. A folder with no index is given the empty commit. */
  static async acquire(folder: string): Promise<Claim> {
    return Claim.exclusive(folder, async (claim, entries) => {
      if (entries.includes(COMMIT_FILE) || (await readCommitFile(folder)) !== undefined) return true;
      await claim.commit(encodeCommitFile(EMPTY_COMMIT));
      return false;
    });
  }

  /** The same in a folder of any kind. A claim that `accept` turns down is released, and another is made. */
  static async exclusive(
    folder: string,
    accept: (claim: Claim, entries: string[]) => Promise<boolean> = async () => true,
  ): Promise<Claim> {
    for (let backoff = 2; ; backoff = Math.min(2 * backoff, MAX_BACKOFF_MILLISECONDS)) {
      const claim = new Claim(folder, await ScratchFile.create(folder, 'claim'));
      let isHeld = false;
      try {
        const entries = await listFolder(folder);
        isHeld = (await claim.clearRivals(entries)) && (await accept(claim, entries));
        if (isHeld) return claim;
      } finally {
        if (!isHeld) await claim.release();
      }
      await sleep(Math.random() * backoff);
    }
  }

  /**
   * Makes `bytes` the commit file, durably; false if the claim was broken. `prepare` runs once the bytes have found
   * room, and the entries that it makes in the folder are durable before the commit is. A claim commits only once.
   */
  async commit(bytes: Uint8Array, prepare?: () => Promise<void>, entry = COMMIT_FILE): Promise<boolean> {
    const { handle } = this.file;
    try {
      await handle.writeFile(bytes);
      await prepare?.();
      await Promise.all([handle.datasync(), prepare && syncFolder(this.folder)]);
      await handle.close();
    } catch (error) {
      // On NFS, that is how a claim that another host broke shows.
      if (hasCode(error, 'ESTALE') && !(await this.isHeld())) return false;
      throw error;
    }
    if (!(await this.file.moveTo(join(this.folder, entry)))) return false;
    await syncFolder(this.folder);
    return true;
  }

  /** False once it is used up or broken. */
  isHeld(): Promise<boolean> {
    return this.file.isInPlace();
  }

  /** Never rejects. */
  release(): Promise<void> {
    return this.file.close();
  }

  /** False if a live writer has a claim. */
  private async clearRivals(entries: readonly string[]): Promise<boolean> {
    for (const entry of entries) {
      if (entry === this.file.entry || scratchKind(entry) !== 'claim') continue;
      if (!(await isAbandoned(this.folder, entry))) return false;
      await removeFile(join(this.folder, entry));
    }
    return true;
  }
}
