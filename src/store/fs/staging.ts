import { stat } from 'node:fs/promises';
import { ignore } from '../../base/serial-queue.js';
import type { FileWriter, StagedFile } from '../directory.js';
import type { Claim } from './claim.js';
import { encodeFooter, type Folder, PageFile } from './page-file.js';
import { ScratchFile } from './scratch.js';
import { guarded, ifPresent } from './system.js';

/** Pages are gathered until there is this much to write. */
const WRITE_BYTES = 512 * 1024;

/** Writes pages to a scratch file. */
export class PageFileWriter implements FileWriter {
  private readonly offsets = [0];
  private waiting: Uint8Array[] = [];
  private writtenBytes = 0;

  private constructor(
    private readonly folder: Folder,
    private readonly scratch: ScratchFile,
  ) {
    folder.openFiles.add(this);
  }

  static async create(folder: Folder): Promise<PageFileWriter> {
    return new PageFileWriter(folder, await ScratchFile.create(folder.path, 'staged'));
  }

  async append(page: Uint8Array): Promise<void> {
    const end = this.offsets[this.offsets.length - 1] + page.length;
    this.offsets.push(end);
    this.waiting.push(page);
    if (end - this.writtenBytes >= WRITE_BYTES) await this.flush();
  }

  async finish(name: string): Promise<StagedPageFile> {
    this.waiting.push(encodeFooter(name, this.offsets));
    await this.flush();
    this.folder.openFiles.delete(this);
    return new StagedPageFile(this.folder, name, this.scratch, this.offsets);
  }

  abort(): Promise<void> {
    return this.close();
  }

  close(): Promise<void> {
    this.folder.openFiles.delete(this);
    return this.scratch.close();
  }

  private async flush(): Promise<void> {
    const bytes = Buffer.concat(this.waiting);
    this.waiting = [];
    this.writtenBytes += bytes.length;
    await guarded('write', this.folder.path, () => this.scratch.handle.writeFile(bytes));
  }
}

/** A finished scratch file. It is read through the handle that wrote it, wherever it is moved. */
export class StagedPageFile extends PageFile implements StagedFile {
  /** Started at once, so that the disk works while the writer prepares its commit. */
  private readonly synced: Promise<void>;

  constructor(
    folder: Folder,
    name: string,
    private readonly scratch: ScratchFile,
    offsets: readonly number[],
  ) {
    super(folder, name, scratch.handle, offsets);
    this.synced = scratch.handle.datasync();
    this.synced.catch(ignore);
  }

  /** Puts the content at `path`, once it is on the disk. It may do nothing if `claim`, which is to commit it, is broken. */
  async place(path: string, claim: Claim): Promise<void> {
    await this.synced;
    if (await this.scratch.moveTo(path)) return;
    // An attempt that then failed has moved the file, or a writer that took this one for dead has removed it. What is
    // at `path` already has the same content, and Windows cannot rename over it while it is open.
    if (!(await ifPresent(stat(path)))) await this.placeCopy(path, claim);
  }

  override async close(): Promise<void> {
    await super.close();
    await this.scratch.close();
  }

  private async placeCopy(path: string, claim: Claim): Promise<void> {
    const writer = await PageFileWriter.create(this.folder);
    try {
      for (let page = 0; page < this.offsets.length - 1; page++) await writer.append((await this.readPages([page]))[0]);
      const copy = await writer.finish(this.name);
      try {
        // The index may have been deleted, and a file of pages alone in its folder would be taken for damage.
        if (await claim.isHeld()) await copy.place(path, claim);
      } finally {
        await copy.close();
      }
    } finally {
      await writer.close();
    }
  }
}
