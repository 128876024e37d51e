import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ArgumentError, NetworkError, quote } from '../../base/errors.js';
import { encodeCommit, filesOf } from '../../codec/commit.js';
import type { Directory, StagedFile } from '../../store/directory.js';
import { Claim } from '../../store/fs/claim.js';
import { encodeCommitFile, readCommitFile } from '../../store/fs/commit-file.js';
import { guarded } from '../../store/fs/system.js';
import { FSDirectory } from '../../store/fs-directory.js';
import { CachedFile, PageCache, ResidentPages } from '../../store/page-cache.js';
import type { FileInfo } from '../../store/pages.js';
import type { FetchOptions } from '../address.js';
import { shelfFor } from '../folder-shelf.js';
import { Host } from '../host.js';
import { PublishedDirectory } from '../published-directory.js';
import { Syncer, type SyncOptions } from '../sync.js';
import { publishDirectory } from './publish.js';

/** The options of `restore`. */
export interface RestoreOptions extends FetchOptions, SyncOptions {
  /** The folder that the index will be published to. It gets the published files, for readers that are under way. */
  out?: string | URL;
}

/** Makes `folder`, which must hold no index, the index that is published at `href`; and `out` a copy of its files. */
export async function restoreIndex(href: string, folder: string, out: string | undefined, options: RestoreOptions) {
  const host = new Host(href, options);
  const target = await FSDirectory.open(folder);
  if (await target.readCommit()) throw occupied(folder);
  const cache = await guarded('write', tmpdir(), () => mkdtemp(join(tmpdir(), 'quern-restore-')));
  const source = new PublishedDirectory(host, shelfFor(href, cache));
  try {
    await new Syncer(source, async () => {}).sync(options).catch(refuseUnlessAbsent);
    const { signal } = options;
    if (out !== undefined) await publishDirectory(source, out, { signal, original: source.current });
    const staged: StagedFile[] = [];
    for (const file of filesOf(source.current.commit)) staged.push(await copyFile(source, target, file, signal));
    await guarded('write', folder, () => skipGenerations(folder, source));
    const change = { ...(await source.readCommit()), files: staged.map(({ name }) => name), staged };
    if (!(await target.commit(change))) throw occupied(folder);
  } finally {
    await Promise.all([source.close(), target.close()]);
    await rm(cache, { recursive: true, force: true });
  }
}

/** Callers take `NOT_PUBLISHED` as leave to publish a new start, so here it is kept for a host that says there is none. */
function refuseUnlessAbsent(error: unknown): never {
  if (!(error instanceof NetworkError) || error.code !== 'NOT_PUBLISHED') throw error;
  if (error.status === 404 || error.status === 410) throw error;
  const advice = 'An index may be published there all the same. If you know that none is, leave out the restore.';
  throw new NetworkError('HTTP_ERROR', `${error.message} ${advice}`, { cause: error });
}

async function copyFile(source: Directory, target: Directory, info: FileInfo, signal?: AbortSignal) {
  const file = new CachedFile(await source.openFile(info.name), new ResidentPages(new PageCache(0)));
  const writer = await target.createFile();
  try {
    for await (const page of file.scan(info.pages)) {
      signal?.throwIfAborted();
      await writer.append(page.bytes);
    }
    return await writer.finish(info.name);
  } catch (error) {
    await writer.abort();
    throw error;
  } finally {
    await file.close();
  }
}

/** Gives the folder an empty commit for the published one to follow, so that generations go on rising for clients. */
async function skipGenerations(folder: string, { current: { commit } }: PublishedDirectory): Promise<void> {
  const claim = await Claim.acquire(folder);
  try {
    if ((await readCommitFile(folder))?.generation) throw occupied(folder);
    const empty = encodeCommit({ generation: commit.generation - 1, schema: commit.schema, segments: [] });
    if (empty.generation > 0) await claim.commit(encodeCommitFile({ ...empty, files: {} }));
  } finally {
    await claim.release();
  }
}

function occupied(folder: string): ArgumentError {
  return new ArgumentError(`${quote(folder)} holds an index already. Delete it first, or restore to another folder.`);
}
