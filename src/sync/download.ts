import { sumOf } from '../base/arrays.js';
import { type NetworkError, StorageError } from '../base/errors.js';
import { ignore } from '../base/serial-queue.js';
import { filesOf } from '../codec/commit.js';
import { inLanes } from './lanes.js';
import { type Manifest, packNamesIn, packsIn, seemsStale } from './manifest.js';
import { type Pack, packsOf } from './packs.js';
import type { PublishedDirectory } from './published-directory.js';
import { type Effort, persistently } from './retries.js';
import { WANTED } from './shelf.js';

/** How often one download starts over, after a redeploy or the loss of what it kept. */
const MAX_RESTARTS = 5;

/** The settings of one sync, checked. */
interface DownloadTask extends Effort {
  readonly lanes: number;
  readonly onProgress?: (progress: { done: number; total: number }) => void;
  /** Packs that were fetched or read back earlier, and so need only be seen to be there. It is added to. */
  readonly verified: Set<string>;
}

/** Brings all the packs of the host's newest commit onto the shelf, and gives its manifest. */
export async function download(directory: PublishedDirectory, task: DownloadTask): Promise<Manifest> {
  const { signal } = task;
  let target = await newest(directory, task);
  for (let restarts = 0; restarts <= MAX_RESTARTS; restarts++) {
    // Naming the target first keeps other tabs from pruning it.
    await directory.keep(WANTED, target);
    try {
      if (await fill(directory, target, task)) return target;
    } catch (error) {
      const { code, retryAfter } = error as NetworkError;
      if (error instanceof StorageError || code === 'TIMEOUT' || retryAfter || restarts === MAX_RESTARTS) throw error;
      const fresh = await directory.host.manifest({ isFresh: true, signal }).catch(ignore);
      if (!fresh || fresh.checksum === target.checksum) throw error;
      target = fresh;
    }
  }
  throw new StorageError('STORAGE_FAILED', 'What was downloaded keeps being removed. Free some space and try again.');
}

/** The host's manifest; or the current one, if the directory is open and the host's is stale. */
async function newest({ host, current }: PublishedDirectory, effort: Effort): Promise<Manifest> {
  const { signal } = effort;
  const first = await persistently(effort, (attempt) => host.manifest(attempt));
  if (!current || first.time >= current.time) return first;
  const manifest = await persistently(effort, (attempt) => host.manifest({ ...attempt, isFresh: true }));
  if (!seemsStale(manifest, current)) return manifest;
  // A host that was rolled back has usually lost the later commit's files, too.
  const listed = packNamesIn(manifest);
  const later = packsIn(current).find(({ name }) => !listed.has(name));
  const probe = later && host.pack(later, { isFresh: true, signal });
  const isGone = await probe?.then(ignore, (error) => error.code === 'MISSING_FILE');
  return isGone ? manifest : current;
}

/** Whether the shelf has all the packs in the end. */
async function fill(directory: PublishedDirectory, { commit, layouts }: Manifest, task: DownloadTask) {
  const { shelf, host } = directory;
  const { verified, retries } = task;
  const present = new Set(await shelf.keys());
  const isAbsent = (pack: Pack) => !present.has(pack.name);
  const files = filesOf(commit).map((file) => ({
    bytes: layouts[file.name].bytes,
    packs: packsOf(file, layouts[file.name]),
  }));
  const partial = files.filter(({ packs }) => packs.some(isAbsent));
  // Only a file's size is known beforehand, so each of its packs counts for an equal share.
  const shares = new Map(
    partial.flatMap(({ packs, bytes }) => packs.filter(isAbsent).map((pack) => [pack, bytes / packs.length])),
  );
  const total = sumOf(partial, (file) => file.bytes);
  let left = sumOf(shares.values(), (share) => share);
  const report = () => task.onProgress?.({ done: Math.max(Math.round(total - left), 0), total });
  report();

  const packs = files.flatMap((file) => file.packs);
  const wanted = packs.filter((pack) => isAbsent(pack) || !verified.has(pack.name));
  await inLanes(wanted, task, async (pack, signal) => {
    // A search or another tab may have fetched it meanwhile.
    if (!(await directory.keptPages(pack))) {
      await directory.put(pack.name, await persistently({ retries, signal }, (attempt) => host.pack(pack, attempt)));
    }
    verified.add(pack.name);
    left -= shares.get(pack) ?? 0;
    if (shares.has(pack)) report();
  });
  const kept = new Set(await shelf.keys());
  return packs.every((pack) => kept.has(pack.name));
}
