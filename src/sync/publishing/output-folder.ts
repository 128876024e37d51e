import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ArgumentError, quote, UnsupportedFormatError } from '../../base/errors.js';
import { Claim } from '../../store/fs/claim.js';
import { ifPresent, listFolder, removeFile } from '../../store/fs/system.js';
import { MANIFEST_FILE } from '../address.js';
import { inLanes } from '../lanes.js';
import { decodeManifest, type Manifest, packNamesIn } from '../manifest.js';
import { sweepScratch } from '../whole-file.js';

/** Its first group is the pack's name. */
const PART_NAME = /^([0-9a-f]{32}-p?\d+-\d+)(-\d+)?\.bin$/;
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
  const needed = packNamesIn(...manifests);
  const unneeded = (await partsIn(folder)).filter((part) => !needed.has(part.replace(PART_NAME, '$1')));
  await inLanes(unneeded, { lanes: 8 }, (entry) => removeFile(join(folder, entry)));
  await sweepScratch(folder);
  return unneeded.length;
}

/** If a folder has more than `room` parts, removes those of the previous commit, and gives their number. */
export async function makeRoom(folder: string, room: number): Promise<number> {
  if ((await partsIn(folder)).length <= room) return 0;
  const claim = await Claim.exclusive(folder);
  try {
    const manifest = await manifestIn(folder);
    return manifest ? await pruneFolder(folder, [manifest]) : 0;
  } finally {
    await claim.release();
  }
}

async function partsIn(folder: string): Promise<string[]> {
  return (await listFolder(folder)).filter((entry) => PART_NAME.test(entry));
}
