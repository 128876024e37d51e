import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { encodeCommit, filesOf } from '../../codec/commit.js';
import type { Directory, StagedFile } from '../../store/directory.js';
import { RAMDirectory } from '../../store/ram-directory.js';
import { inLanes } from '../lanes.js';
import type { Manifest } from '../manifest.js';
import { pagesOf, readPack } from '../pack.js';
import { packsOf } from '../packs.js';

/** The index that is published in `folder`, as a copy in memory. Every page is verified. */
export async function readPublished(folder: string, { commit, layouts }: Manifest): Promise<Directory> {
  const directory = new RAMDirectory();
  const staged: StagedFile[] = [];
  for (const file of filesOf(commit)) {
    const packs: Uint8Array[][] = [];
    await inLanes(packsOf(file, layouts[file.name]).entries(), { lanes: 8 }, async ([number, pack]) => {
      packs[number] = pagesOf(pack, await readPack(pack, (name) => readFile(join(folder, name))));
    });
    const writer = await directory.createFile();
    for (const page of packs.flat()) await writer.append(page);
    staged.push(await writer.finish(file.name));
  }
  const change = { ...encodeCommit(commit), files: staged.map(({ name }) => name), staged };
  // A directory takes generations only in turn.
  for (let generation = 1; generation <= commit.generation; generation++)
    await directory.commit({ ...change, generation });
  return directory;
}
