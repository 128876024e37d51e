import { type FileHandle, mkdir, open, readdir, unlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { QuernError, quote, StorageError } from '../../base/errors.js';
import { ignore } from '../../base/serial-queue.js';

/* What differs between operating systems and filesystems, and what their errors mean. */

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code as string);
}

export function isOutOfRoom(error: unknown): boolean {
  return hasCode(error, 'ENOSPC', 'EDQUOT', 'EFBIG');
}

/** Runs `work` on the index in `folder`, and turns the system's errors into `StorageError`s. */
export async function guarded<T>(access: 'read' | 'write', folder: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof QuernError) throw cause;
    const failure = (code: StorageError['code'], advice: string) => {
      const reason = (cause as NodeJS.ErrnoException).code ?? quote((cause as Error).message);
      return new StorageError(code, `Cannot ${access} the index in ${quote(folder)} (${reason}). ${advice}`, { cause });
    };
    if (isOutOfRoom(cause)) {
      throw failure('QUOTA_EXCEEDED', 'There is no room left; free some space and try again.');
    }
    if (hasCode(cause, 'ENOTDIR')) throw failure('STORAGE_UNAVAILABLE', 'An index is a folder, and this is a file.');
    if (hasCode(cause, 'EROFS', 'EACCES', 'EPERM')) {
      throw failure(access === 'write' ? 'READ_ONLY' : 'STORAGE_UNAVAILABLE', "Check the folder's permissions.");
    }
    throw failure('STORAGE_FAILED', 'Check the disk and try again.');
  }
}

/** What `operation` gives, or `undefined` if its file does not exist, or if it fails with one of `codes`. */
export async function ifPresent<T>(operation: Promise<T>, ...codes: string[]): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (hasCode(error, 'ENOENT', ...codes)) return undefined;
    throw error;
  }
}

/** The same for a file that another host may remove. On NFS even an open one then goes, and its handle is stale. */
export function unlessGone<T>(operation: Promise<T>): Promise<T | undefined> {
  return ifPresent(operation, 'ESTALE');
}

/**
 * Tries again for some seconds, after any of `codes` too: Windows refuses to touch a file that is open elsewhere, or is
 * being removed.
 */
export async function patiently<T>(operation: () => Promise<T>, ...codes: string[]): Promise<T> {
  for (let delay = 1; ; delay *= 2) {
    try {
      return await operation();
    } catch (error) {
      if (delay > 2048 || !hasCode(error, 'EPERM', 'EBUSY', ...codes)) throw error;
      await sleep(delay);
    }
  }
}

/** A folder that does not exist has no entries. */
export async function listFolder(folder: string): Promise<string[]> {
  return (await ifPresent(readdir(folder))) ?? [];
}

/** Removes a file that must not stay. */
export async function removeFile(path: string): Promise<void> {
  await unlessGone(patiently(() => unlink(path)));
}

/** Removes a file that nothing needs. One that cannot be removed now is swept by a later commit. */
export function discard(path: string): Promise<void> {
  return unlink(path).catch(ignore);
}

/** Makes the folder's entries durable, unless it has been deleted. Windows and some network filesystems have no way to ask for that. */
export async function syncFolder(folder: string): Promise<void> {
  let handle: FileHandle | undefined;
  try {
    handle = await open(folder, 'r');
    await handle.sync();
  } catch (error) {
    if (!hasCode(error, 'ENOENT', 'EISDIR', 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF')) throw error;
  } finally {
    await handle?.close();
  }
}

/** Creates a folder and its parents, durably. */
export async function createFolder(folder: string): Promise<void> {
  const parent = dirname(folder);
  try {
    await mkdir(folder);
  } catch (error) {
    if (hasCode(error, 'ENOENT') && parent !== folder) {
      await createFolder(parent);
      await mkdir(folder, { recursive: true });
    } else if (!hasCode(error, 'EEXIST')) throw error;
  }
  await syncFolder(parent);
}
