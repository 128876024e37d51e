import { ByteWriter, memoryOf } from '../base/bytes.js';
import { hashName } from '../base/hash.js';
import type { Pacer } from '../base/pacer.js';
import type { Directory, FileWriter, StagedFile } from './directory.js';
import { CachedFile, type PageCache, ResidentPages } from './page-cache.js';
import { type Address, type FileInfo, PAGE_BYTES, sealPage } from './pages.js';

/** How many finished pages may wait in memory, behind an open one or for the directory. */
const MAX_WAITING_PAGES = 64;

/** A file that has been written, and that no commit lists yet. */
export interface NewFile {
  readonly info: FileInfo;
  readonly staged: StagedFile;
  readonly cached: CachedFile;
}

type SealedPage = ReturnType<typeof sealPage>;

/** Packs records into pages. Records of different streams never share a page. */
export class PageStream {
  /** The number of the page being filled, or -1. */
  openPage = -1;
  private readonly content = new ByteWriter(256);

  constructor(
    private readonly pages: (SealedPage | undefined)[],
    readonly pageBytes: number,
  ) {}

  add(record: Uint8Array): Address {
    if (this.content.length + record.length > this.pageBytes) this.endPage();
    if (this.openPage < 0) this.openPage = this.pages.push(undefined) - 1;
    const address = { page: this.openPage, offset: this.content.length };
    this.content.append(record);
    if (this.content.length >= this.pageBytes) this.endPage();
    return address;
  }

  /** Gives the record a page of its own, so that it is fetched without its neighbours. */
  addAlone(record: Uint8Array): Address {
    this.endPage();
    const address = this.add(record);
    this.endPage();
    return address;
  }

  endPage(): void {
    if (this.openPage < 0) return;
    this.pages[this.openPage] = sealPage(this.content.view(), this.openPage);
    this.content.length = 0;
    this.openPage = -1;
  }
}

/**
 * Writes one file. Adding records is synchronous; between records the caller lets it catch up, with
 * `if (writer.isDue(work)) await writer.pause()`. When it pauses has no effect on the bytes.
 */
export class PageWriter {
  /** Each page that is finished and not yet written. */
  private readonly pages: (SealedPage | undefined)[] = [];
  private readonly streams: PageStream[] = [];
  private readonly hashes = new ByteWriter();
  private written = 0;
  private bytes = 0;

  private constructor(
    private readonly file: FileWriter,
    private readonly resident: ResidentPages,
    private readonly pacer: Pacer,
    private readonly pageBytes: number,
  ) {}

  /** Makes a file of what `fill` adds. Its pages stay resident. If anything fails, nothing is left behind. */
  static async write<T>(
    { directory, cache, pageBytes = PAGE_BYTES }: { directory: Directory; cache: PageCache; pageBytes?: number },
    pacer: Pacer,
    fill: (writer: PageWriter) => T | Promise<T>,
  ): Promise<NewFile & { result: T }> {
    const writer = new PageWriter(await directory.createFile(), new ResidentPages(cache), pacer, pageBytes);
    try {
      const result = await fill(writer);
      return { ...(await writer.finish()), result };
    } catch (error) {
      writer.resident.clear();
      await writer.file.abort();
      throw error;
    }
  }

  /** Its pages are `scale` times the usual size. */
  stream(scale = 1): PageStream {
    const stream = new PageStream(this.pages, scale * this.pageBytes);
    this.streams.push(stream);
    return stream;
  }

  isDue(work?: number): boolean {
    for (const stream of this.streams) {
      if (stream.openPage >= 0 && this.pages.length - stream.openPage > MAX_WAITING_PAGES) stream.endPage();
    }
    return this.pages.length - this.written > 2 * MAX_WAITING_PAGES || this.pacer.isDue(work);
  }

  async pause(): Promise<void> {
    await this.drain();
    if (this.pacer.isDue()) await this.pacer.pause();
  }

  private async drain(): Promise<void> {
    for (let sealed = this.pages[this.written]; sealed; sealed = this.pages[this.written]) {
      const { page, hash } = sealed;
      for (const word of hash) this.hashes.uint32(word);
      await this.file.append(page);
      this.resident.add(this.written, memoryOf(page));
      this.bytes += page.length;
      this.pages[this.written++] = undefined;
    }
  }

  private async finish(): Promise<NewFile> {
    for (const stream of this.streams) stream.endPage();
    await this.drain();
    const info = { name: hashName(this.hashes.view()), pages: this.written, bytes: this.bytes };
    const staged = await this.file.finish(info.name);
    return { info, staged, cached: new CachedFile(staged, this.resident) };
  }
}
