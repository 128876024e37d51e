import { ClosedError, CorruptIndexError } from '../base/errors.js';
import { lazy, remembered } from '../base/lazy.js';
import { resolveLimits } from '../base/limits.js';
import { checkOptions, countOption } from '../base/options.js';
import { ignore } from '../base/serial-queue.js';
import { decodeCommit } from '../codec/commit.js';
import { type IndexReader, sameCommit } from '../index/index-reader.js';
import { ReaderManager } from '../index/reader-manager.js';
import { idsOf, snapshotOf } from '../index/write-arguments.js';
import type { Query } from '../query/query.js';
import type { AnyDocument, DocumentId, SchemaDefinition } from '../schema/definition.js';
import { isRecord } from '../schema/field-spec.js';
import type { SearchOptions, SuggestOptions } from '../search/request.js';
import type { Explanation, SearchResult, Suggestions } from '../search/result.js';
import { Searcher } from '../search/searcher.js';
import type { Directory } from '../store/directory.js';
import { DEFAULT_MEMORY_BUDGET, PageCache } from '../store/page-cache.js';
import { readOnly } from '../sync/read-only.js';
import { abortable } from './abortable.js';
import type {
  AddOptions,
  Changes,
  CheckReport,
  CommitEvent,
  Documents,
  Index,
  IndexStats,
  MergeOptions,
  Snapshot,
  SyncOptions,
  TaskOptions,
} from './api.js';
import type { EngineOptions } from './engine-options.js';
import { statsOf } from './stats.js';
import { Subscribers } from './subscribers.js';
import type { Writes } from './writes.js';

export type { EngineOptions };

const writing = lazy(() => import('./writes.js'));

/** The engines of this thread, by `identity`. */
const opened = new Map<string, Set<Engine>>();

/** The index that users hold, the same on every platform. What only writing needs is loaded at the first write. */
export class Engine implements Index {
  private readonly readers: ReaderManager;
  private readonly searchers = new WeakMap<IndexReader, Searcher>();
  private readonly subscribers = new Subscribers();
  private readonly running = new Set<Promise<unknown>>();
  private readonly twins: Set<Engine>;
  private readonly unwatch: () => void;
  private announced: IndexReader | undefined;
  /** Set while a commit that was heard of is being opened, so that a search does not overtake it. */
  private catchingUp: Promise<void> | undefined;
  private warming = Promise.resolve();
  private writes: Writes | undefined;
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly directory: Directory,
    readonly options: EngineOptions,
  ) {
    const cache = new PageCache(countOption('memoryBudget', options.memoryBudget, DEFAULT_MEMORY_BUDGET));
    const { pageBytes, isDeflatedLater } = options;
    this.readers = new ReaderManager({ directory, cache, pageBytes, isDeflatedLater }, (reader) =>
      this.announce(reader),
    );
    this.twins = options.identity ? remembered(opened, options.identity, () => new Set()) : new Set();
    this.twins.add(this);
    this.unwatch = directory.watch(() => this.catchUp());
  }

  /** Takes over `directory`, and closes it with the index, or if opening fails. */
  static async open(directory: Directory, options: EngineOptions = {}): Promise<Engine> {
    let engine: Engine | undefined;
    try {
      checkOptions('The options', options);
      engine = new Engine(directory, { ...options, limits: resolveLimits(options.limits) });
      await engine.start();
      return engine;
    } catch (error) {
      await (engine ?? directory).close().catch(ignore);
      throw error;
    }
  }

  search(query: string | Query, options?: SearchOptions): Promise<SearchResult> {
    return this.ask((searcher) => searcher.search(query, options), options?.signal);
  }

  suggest(text: string, options?: SuggestOptions): Promise<Suggestions> {
    return this.ask((searcher) => searcher.suggest(text, options), options?.signal);
  }

  explain(query: string | Query, id: DocumentId, options?: SearchOptions): Promise<Explanation | undefined> {
    return this.ask((searcher) => searcher.explain(query, id, options), options?.signal);
  }

  get(id: DocumentId): Promise<AnyDocument | undefined> {
    return this.ask((searcher) => searcher.get(id));
  }

  async add(documents: Documents<AnyDocument>, options: AddOptions = {}): Promise<void> {
    const given = snapshotOf(documents);
    return this.write((writes) => writes.add(given, options));
  }

  update(id: DocumentId, changes: object): Promise<boolean> {
    // A caller may reuse the object as soon as this returns.
    const given = isRecord(changes) ? { ...changes } : changes;
    return this.write((writes) => writes.update(id, given));
  }

  async delete(ids: DocumentId | Iterable<DocumentId>): Promise<void> {
    const given = idsOf(ids);
    return this.write((writes) => writes.delete(given));
  }

  deleteByQuery(query: string | Query, options?: SearchOptions): Promise<void> {
    return this.write((writes) => writes.deleteByQuery(query, options));
  }

  clear(): Promise<void> {
    return this.write((writes) => writes.clear());
  }

  transaction<T>(work: (changes: Changes) => T | Promise<T>): Promise<T> {
    return this.write((writes) => writes.transaction(work));
  }

  merge(options: MergeOptions = {}): Promise<void> {
    return this.write((writes) => writes.merge(options));
  }

  reindex(schema?: SchemaDefinition, options: TaskOptions = {}): Promise<void> {
    return this.write((writes) => writes.reindex(schema, options));
  }

  toBlob(options: TaskOptions = {}): Promise<Blob> {
    return this.write((writes) => writes.toBlob(options), true);
  }

  load(snapshot: Snapshot, options: TaskOptions = {}): Promise<void> {
    return this.write((writes) => writes.load(snapshot, options));
  }

  check(options: { repair?: boolean } = {}): Promise<CheckReport> {
    return this.write((writes) => writes.check(options), !options?.repair);
  }

  sync(options: SyncOptions = {}): Promise<void> {
    const reopen = () => this.readers.refresh();
    return this.track(() => this.options.follower?.sync(options, reopen) ?? reopen());
  }

  async *documents(): AsyncGenerator<AnyDocument> {
    const reader = await this.read(async (current) => current.retain());
    try {
      for await (const document of reader.storedDocuments()) {
        yield document;
        this.checkOpen();
      }
    } finally {
      await reader.close();
    }
  }

  async stats(): Promise<IndexStats> {
    const stats = await this.read(statsOf);
    const { follower } = this.options;
    return follower ? { ...stats, isSynced: follower.directory.isSynced } : stats;
  }

  refresh(): Promise<void> {
    return this.track(async () => {
      await this.options.follower?.directory.refresh();
      await this.readers.refresh();
    });
  }

  subscribe(listener: (event: CommitEvent) => void): () => void {
    this.checkOpen();
    return this.subscribers.add(listener);
  }

  close(): Promise<void> {
    this.closing ??= (async () => {
      this.unwatch();
      this.twins.delete(this);
      if (this.twins.size === 0) opened.delete(this.options.identity ?? '');
      this.options.follower?.stop();
      await Promise.allSettled([...this.running, this.catchingUp]);
      await (this.writes ?? this.readers).close();
      await this.directory.close();
    })();
    return this.closing;
  }

  /** Runs `work` on one commit. It may be run again, on a newer one. */
  read<T>(work: (reader: IndexReader) => Promise<T>): Promise<T> {
    return this.track(() => this.catchingUp?.then(() => this.readers.use(work)) ?? this.readers.use(work));
  }

  private async start(): Promise<void> {
    const { schema, idField, searchDefaults, reindex, mergePolicy, bufferBytes, isReadOnly } = this.options;
    try {
      await this.readers.refresh();
    } catch (error) {
      // Damage to a segment is reported by each call that meets it, so that `check` can be reached to repair it.
      const record = error instanceof CorruptIndexError && (await this.directory.readCommit());
      if (!record) throw error;
      decodeCommit(record);
      return;
    }
    if (
      !isReadOnly &&
      (schema !== undefined ||
        idField !== undefined ||
        searchDefaults !== undefined ||
        reindex ||
        mergePolicy ||
        bufferBytes !== undefined)
    ) {
      await this.write((writes) => writes.applySchema());
    }
    this.readers.current?.schema.checkAnalyzers();
  }

  private ask<T>(question: (searcher: Searcher) => Promise<T>, signal?: AbortSignal): Promise<T> {
    const searcherOf = (reader: IndexReader) =>
      remembered(this.searchers, reader, () => new Searcher([reader], this.options));
    return abortable(signal, () => this.read((reader) => question(searcherOf(reader))));
  }

  private write<T>(change: (writes: Writes) => Promise<T>, onlyReads = false): Promise<T> {
    return this.track(async () => {
      if (this.options.isReadOnly && !onlyReads) throw readOnly();
      const { Writes } = await writing();
      this.writes ??= new Writes(this.readers, this.options);
      const result = await change(this.writes);
      for (const twin of this.twins) if (twin !== this) twin.catchUp();
      return result;
    });
  }

  private async track<T>(work: () => Promise<T>): Promise<T> {
    this.checkOpen();
    const promise = work();
    this.running.add(promise);
    try {
      return await promise;
    } finally {
      this.running.delete(promise);
    }
  }

  /** If it fails, searches go on with the commit that they have, and the next write or `refresh` says why. */
  private catchUp(): void {
    const done = () => {
      if (this.catchingUp === catchingUp) this.catchingUp = undefined;
    };
    // A refresh waits for the commit that is being made, and so would every search. Most news is of this index's own.
    const catchingUp = this.directory
      .readCommit()
      .then<unknown>((record) => sameCommit(record, this.announced?.record) || this.readers.refresh())
      .then(done, done);
    this.catchingUp = catchingUp;
  }

  private announce(reader: IndexReader): void {
    const isNew = !sameCommit(this.announced?.record, reader.record);
    this.announced = reader;
    if (!this.options.follower) this.warming = this.warming.then(() => this.warm(reader));
    if (isNew) this.subscribers.tell({ generation: reader.generation, documents: reader.documents });
  }

  private async warm(reader: IndexReader): Promise<void> {
    for (const segment of reader.segments) {
      if (reader === this.readers.current) await segment.reader.file.warm(segment.info.pages);
    }
  }

  private checkOpen(): void {
    if (this.closing) throw new ClosedError();
  }
}
