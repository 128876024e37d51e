import { ByteReader, type Memory, memoryOf } from '../base/bytes.js';
import { CorruptIndexError } from '../base/errors.js';
import { nextTask } from '../base/pacer.js';
import { ignore } from '../base/serial-queue.js';
import type { PagedFile } from './directory.js';
import { type Address, verifyPage } from './pages.js';

/** In bytes. */
export const DEFAULT_MEMORY_BUDGET = 256 * 1024 * 1024;

/** Pages read at once when going through a file: few enough that a search never waits long behind them. */
const RUN_PAGES = 64;

/** A search that follows the opening of an index has storage to itself for this long. */
const WARM_DELAY_MILLISECONDS = 250;

function* runsOf(pageCount: number): Generator<number[]> {
  for (let first = 0; first < pageCount; first += RUN_PAGES) {
    yield Array.from({ length: Math.min(RUN_PAGES, pageCount - first) }, (_, i) => first + i);
  }
}

/** Something in memory that can be made again. */
export interface CacheEntry {
  readonly size: number;
  /** Set by whoever uses the entry; it then survives one more sweep. */
  used: boolean;
  /** Makes the entry's owner forget it. */
  evict(): void;
}

/**
 * Holds what is resident to a budget, by second-chance eviction. Eviction only drops references, so a search that has
 * fetched its pages keeps them for as long as it runs, whatever the budget.
 */
export class PageCache {
  residentBytes = 0;
  private readonly entries = new Set<CacheEntry>();

  constructor(readonly budget = DEFAULT_MEMORY_BUDGET) {}

  admit(entry: CacheEntry): void {
    this.entries.add(entry);
    this.residentBytes += entry.size;
    if (this.residentBytes <= this.budget) return;
    for (const oldest of this.entries) {
      if (oldest.used) {
        oldest.used = false;
        this.entries.delete(oldest);
        this.entries.add(oldest);
      } else {
        this.remove(oldest);
        if (this.residentBytes <= this.budget) return;
      }
    }
  }

  remove(entry: CacheEntry): void {
    if (!this.entries.delete(entry)) return;
    this.residentBytes -= entry.size;
    entry.evict();
  }
}

class ResidentPage implements CacheEntry, Memory {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly size: number;
  used = false;

  constructor(
    memory: Memory,
    private readonly owner: Map<number, ResidentPage>,
    private readonly number: number,
  ) {
    this.bytes = memory.bytes;
    this.view = memory.view;
    this.size = memory.bytes.length;
  }

  evict(): void {
    this.owner.delete(this.number);
  }
}

/** The pages of one file that are in memory. */
export class ResidentPages {
  private readonly pages = new Map<number, ResidentPage>();
  private readonly derived = new Set<CacheEntry>();

  constructor(readonly cache: PageCache) {}

  has(number: number): boolean {
    return this.pages.has(number);
  }

  get(number: number): Memory | undefined {
    const page = this.pages.get(number);
    if (page) page.used = true;
    return page;
  }

  add(number: number, memory: Memory): Memory {
    const page = new ResidentPage(memory, this.pages, number);
    this.pages.set(number, page);
    this.cache.admit(page);
    return page;
  }

  /** Counts something that was worked out from the file against the budget, until `release` or `clear`. */
  hold(entry: CacheEntry): void {
    this.derived.add(entry);
    this.cache.admit(entry);
  }

  release(entry: CacheEntry): void {
    this.derived.delete(entry);
    this.cache.remove(entry);
  }

  clear(): void {
    for (const entry of [...this.pages.values(), ...this.derived]) this.release(entry);
  }
}

/** A file behind the cache. Every page that it gives has been verified. */
export class CachedFile {
  private readonly loading = new Map<number, Promise<Memory>>();
  private closed = false;

  constructor(
    readonly file: PagedFile,
    readonly resident: ResidentPages,
  ) {}

  page(number: number): Memory | Promise<Memory> {
    return this.resident.get(number) ?? this.pages([number]).then(([page]) => page);
  }

  async read(address: Address): Promise<ByteReader> {
    return new ByteReader(await this.page(address.page), address.offset);
  }

  /** Fetches, in one request, those that are neither resident nor on their way. Numbers may repeat, in any order. */
  async pages(numbers: readonly number[]): Promise<Memory[]> {
    const found = numbers.map((number) => this.resident.get(number));
    if (!found.includes(undefined)) return found as Memory[];
    const missing = new Set(numbers.filter((number, i) => !found[i] && !this.loading.has(number)));
    if (missing.size > 0) this.load([...missing].sort((a, b) => a - b));
    return Promise.all(numbers.map((number, i) => found[i] ?? (this.loading.get(number) as Promise<Memory>)));
  }

  /** Starts to fetch pages, from `from` up to `to`, that the next step may need, where that saves a round trip. */
  readAhead(from: number, to: number): void {
    // One by one, so that a page that is needed neither waits for the others nor fails with them.
    for (const number of this.file.worthGuessing?.(from, to) ?? []) this.pages([number]).catch(ignore);
  }

  /** The first `pageCount` pages, in order. */
  async *scan(pageCount: number): AsyncGenerator<Memory> {
    for (const run of runsOf(pageCount)) yield* await this.pages(run);
  }

  /** Reads the first `pageCount` pages in the background, behind searches, until the budget is nearly used. Never rejects. */
  async warm(pageCount: number): Promise<void> {
    const { cache } = this.resident;
    let hasStarted = false;
    for (const run of runsOf(pageCount)) {
      if (run.every((number) => this.resident.has(number))) continue;
      // In Node, an index that only waits to warm keeps no process running.
      await (hasStarted
        ? nextTask()
        : new Promise((resolve) => setTimeout(resolve, WARM_DELAY_MILLISECONDS).unref?.()));
      hasStarted = true;
      while (this.loading.size > 0) await Promise.allSettled(this.loading.values());
      if (this.closed || cache.residentBytes > 0.9 * cache.budget) return;
      try {
        await this.pages(run.filter((number) => !this.resident.has(number)));
      } catch {
        // Whoever needs a page that cannot be read is told then.
        return;
      }
    }
  }

  async close(): Promise<void> {
    this.closed = true;
    this.resident.clear();
    await Promise.allSettled(this.loading.values());
    await this.file.close();
  }

  private load(numbers: number[]): void {
    const reading = this.file.readPages(numbers);
    numbers.forEach((number, i) => {
      const page = reading.then((pages) => this.accept(number, pages[i])).finally(() => this.loading.delete(number));
      this.loading.set(number, page);
    });
  }

  private accept(number: number, bytes: Uint8Array | undefined): Memory {
    if (!bytes) throw new CorruptIndexError(`Page ${number} of ${this.file.name} is missing.`);
    const page = memoryOf(bytes);
    verifyPage(page, number, this.file.name);
    return this.closed ? page : this.resident.add(number, page);
  }
}
