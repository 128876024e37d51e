import { join } from 'node:path';
import { ignore } from '../base/serial-queue.js';
import { isAbandoned, ScratchFile, scratchKind } from '../store/fs/scratch.js';
import { discard, listFolder, syncFolder } from '../store/fs/system.js';

/** Writes a file so that nobody sees a part of it. Creates the folder if need be. */
export async function writeWhole(folder: string, name: string, bytes: Uint8Array, isDurable = false): Promise<void> {
  const file = await ScratchFile.create(folder, 'staged');
  try {
    await file.handle.writeFile(bytes);
    if (isDurable) await file.handle.datasync();
    await file.handle.close();
    if (!(await file.moveTo(join(folder, name)))) throw new Error(`${name} was removed while it was written`);
    if (isDurable) await syncFolder(folder);
  } finally {
    await file.close();
  }
}

/** Removes what dead writers left half written. */
export async function sweepScratch(folder: string): Promise<void> {
  for (const entry of await listFolder(folder)) {
    if (scratchKind(entry) && (await isAbandoned(folder, entry).catch(ignore))) await discard(join(folder, entry));
  }
}
