import {
  type FetchOptions,
  folderUrl,
  MANIFEST_FILE,
  requestInit,
  shelfName,
  TIMEOUT_MILLISECONDS,
} from './address.js';
import { decodeManifest, type Manifest } from './manifest.js';
import { packsOf, packWith, partName } from './packs.js';

/** Files of a published index by name, as the host gave them. Whoever reads one verifies it. */
export type HeadStart = Map<string, Uint8Array>;

/**
 * Fetches what opening a published index reads, so that a page can do so while its worker's code downloads. Gives
 * `undefined` unless the device is known to keep nothing of the index, since a synced one opens with no request. It never
 * fails: what is missing is asked for again by the worker, which says what is wrong.
 */
export async function fetchHeadStart(href: string, options: FetchOptions): Promise<HeadStart | undefined> {
  let files: HeadStart | undefined;
  try {
    const signal = AbortSignal.timeout(options.timeout ?? TIMEOUT_MILLISECONDS);
    const expiry = new Promise<undefined>((resolve) => signal.addEventListener('abort', () => resolve(undefined)));
    const databases = await Promise.race([indexedDB.databases(), expiry]);
    if (!databases || databases.some(({ name }) => name === shelfName(href))) return undefined;
    files = new Map();
    const get = async (name: string) => {
      const response = await fetch(folderUrl(href) + name + new URL(href).search, {
        ...requestInit(name, options),
        signal,
      });
      if (response.ok) files?.set(name, new Uint8Array(await response.arrayBuffer()));
    };
    await get(MANIFEST_FILE);
    await Promise.all(firstFiles(decodeManifest(files.get(MANIFEST_FILE) as Uint8Array, href)).map(get));
  } catch {
    // What has arrived is still of use.
  }
  return files;
}

/** The parts with each segment's header and deletes. */
function firstFiles({ commit, layouts }: Manifest): string[] {
  const packs = commit.segments.flatMap((segment) => {
    const own = packsOf(segment, layouts[segment.name]);
    const deletes = segment.deletes ? packsOf(segment.deletes, layouts[segment.deletes.name]) : [];
    return [own[packWith(own, segment.header.page)], ...deletes];
  });
  return [...new Set(packs.map((pack) => partName(pack)))];
}
