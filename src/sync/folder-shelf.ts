import { readFile, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { hashName } from '../base/hash.js';
import { ignore } from '../base/serial-queue.js';
import { encodeUtf8 } from '../base/utf8.js';
import { scratchKind } from '../store/fs/scratch.js';
import { guarded, ifPresent, listFolder, patiently, removeFile } from '../store/fs/system.js';
import { folderUrl } from './address.js';
import { pathOf } from './locations.js';
import { memoryShelf } from './memory-shelf.js';
import { type Shelf, SYNCED } from './shelf.js';
import { sweepScratch, writeWhole } from './whole-file.js';

const EXTENSION = '.kept';

/** Each address has a folder of its own, so that any number of indexes can share a cache. */
function folderOf(cache: string, href: string): string {
  return join(cache, `quern-${hashName(encodeUtf8(folderUrl(href)))}`);
}

/** The shelf for a user's `cache` option. */
export function shelfFor(href: string, cache: unknown): Shelf {
  return cache === undefined ? memoryShelf() : folderShelf(pathOf('cache', cache), href);
}

/** Keeps an index in a folder under `cache`, a file for each key. */
function folderShelf(cache: string, href: string): Shelf {
  const folder = folderOf(cache, href);
  const fileOf = (key: string) => join(folder, key + EXTENSION);
  return {
    get: (key) =>
      guarded('read', folder, async () => {
        const bytes = await ifPresent(patiently(() => readFile(fileOf(key))));
        return bytes && new Uint8Array(bytes);
      }),
    put: (key, bytes) =>
      guarded('write', folder, async () => {
        await writeWhole(folder, key + EXTENSION, bytes, key === SYNCED);
        if (key === SYNCED) await sweepScratch(folder);
      }),
    delete: (key) => guarded('write', folder, () => removeFile(fileOf(key))),
    keys: () =>
      guarded('read', folder, async () =>
        (await listFolder(folder)).flatMap((entry) => (isKept(entry) ? entry.slice(0, -EXTENSION.length) : [])),
      ),
    close: ignore,
  };
}

/** Removes what `folderShelf` keeps, and nothing else. */
export function destroyFolderShelf(cache: string, href: string): Promise<void> {
  const folder = folderOf(cache, href);
  return guarded('write', folder, async () => {
    // First, so that a removal that is cut short leaves nothing that claims to be whole.
    await removeFile(join(folder, SYNCED + EXTENSION));
    for (const entry of await listFolder(folder)) {
      if (isKept(entry) || scratchKind(entry)) await removeFile(join(folder, entry));
    }
    await rmdir(folder).catch(ignore);
  });
}

function isKept(entry: string): boolean {
  return /^(synced|seen|wanted|[0-9a-f]{32}-p?\d+-\d+)\.kept$/.test(entry);
}
