import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ArgumentError, quote, UnsupportedFormatError } from '../../base/errors.js';
import { ifPresent, listFolder, removeFile } from '../../store/fs/system.js';
import { inLanes } from '../lanes.js';
import { decodeManifest, MANIFEST_FILE, type Manifest } from '../manifest.js';
import { stemOf, stemsOf } from '../packs.js';
import { sweepScratch } from '../whole-file.js';

const PART_NAME = /^[0-9a-f]{32}(-\d+){2,3}\.bin$/;
const MANIFEST_START = '{"quern":';

/** The manifest in a folder; `undefined` if it has none, or a damaged one that may be replaced. */
export async function manifestIn(folder: string): Promise<Manifest | undefined> {
  const path = join(folder, MANIFEST_FILE);
  const bytes = await ifPresent(readFile(path));
  try {
    return bytes && decodeManifest(bytes, quote(path));
  } catch (error) {
    if (error instanceof UnsupportedFormatError) throw error;
    if (MANIFEST_START.startsWith(String(bytes).replace(/\s/g, '').slice(0, MANIFEST_START.length))) return undefined;
    throw new ArgumentError(`${quote(path)} is not the manifest of an index. Move it, or publish to another folder.`);
  }
}

/** The manifest in a folder that may be anything. What is wrong with one that has none is for others to say. */
export function publishedIn(folder: string): Promise<Manifest | undefined> {
  return manifestIn(folder).catch((error) => {
    if (error instanceof UnsupportedFormatError) throw error;
    return undefined;
  });
}

/** Removes the parts that none of these manifests needs, and gives their number. */
export async function pruneFolder(folder: string, manifests: readonly (Manifest | undefined)[]): Promise<number> {
  const needed = new Set(manifests.flatMap((manifest) => stemsOf(manifest?.layouts)));
  const unneeded = (await listFolder(folder)).filter((entry) => PART_NAME.test(entry) && !needed.has(stemOf(entry)));
  await inLanes(unneeded, { lanes: 8 }, (entry) => removeFile(join(folder, entry)));
  await sweepScratch(folder);
  return unneeded.length;
}
