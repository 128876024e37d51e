import { ArgumentError, ClosedError, quote } from '../base/errors.js';
import { checkOptions, choiceOption } from '../base/options.js';
import { ignore, SerialQueue } from '../base/serial-queue.js';
import type { ChangeBatch, DocumentSource } from '../index/change-batch.js';
import { type CheckReport, checkIndex } from '../index/check-index.js';
import { IndexWriter, taskOf } from '../index/index-writer.js';
import { LogByteSizeMergePolicy, LogDocMergePolicy } from '../index/log-merge-policy.js';
import { type MergePolicy, SortingMergePolicy } from '../index/merge-policy.js';
import type { ReaderManager } from '../index/reader-manager.js';
import { writeSnapshot } from '../index/snapshot/write.js';
import { Update } from '../index/updates.js';
import { idsOf, snapshotOf } from '../index/write-arguments.js';
import type { Query } from '../query/query.js';
import type { DocumentId, SchemaDefinition } from '../schema/definition.js';
import { checkSearchDefaults } from '../search/check-options.js';
import { matching } from '../search/matching.js';
import type { SearchOptions } from '../search/request.js';
import type { AddOptions, Changes, MergeOptions, MergePolicyOptions, TaskOptions } from './api.js';
import { checkMethodOptions } from './check-options.js';
import type { EngineOptions } from './engine-options.js';
import { interruptible } from './interruptible.js';
import { type Operation, WriteQueue } from './write-queue.js';

/** An add of more documents than this gets a commit to itself: if a neighbour failed, it would be done twice. */
const MAX_SHARED_DOCUMENTS = 1000;

/** The half of an index that changes it. */
export class Writes {
  private readonly writer: IndexWriter;
  private readonly queue: WriteQueue;

  constructor(
    private readonly readers: ReaderManager,
    private readonly options: EngineOptions,
  ) {
    const { mergePolicy = {} } = options;
    const backgroundMerges = mergePolicy !== false;
    this.writer = new IndexWriter(readers, { ...options, mergePolicy: policyOf(mergePolicy || {}), backgroundMerges });
    this.queue = new WriteQueue(this.writer);
  }

  applySchema(): Promise<void> {
    const { searchDefaults = {} } = this.options;
    checkSearchDefaults(searchDefaults);
    return this.writer.applySchema(this.options);
  }

  add(documents: DocumentSource, options: AddOptions): Promise<void> {
    const operation = this.adding(documents, options);
    const isSmall = Array.isArray(documents) && documents.length <= MAX_SHARED_DOCUMENTS;
    if (isSmall && !options.signal && !options.onProgress) return this.queue.share(operation);
    return this.queue.alone(operation, options.signal);
  }

  async update(id: DocumentId, changes: object): Promise<boolean> {
    const update = new Update(id, changes, true);
    await this.queue.share((batch) => batch.update(update));
    if ('error' in update.outcome) throw update.outcome.error;
    return update.outcome.existed;
  }

  delete(ids: readonly DocumentId[]): Promise<void> {
    return this.queue.share(deletingIds(ids));
  }

  deleteByQuery(query: string | Query, options?: SearchOptions): Promise<void> {
    return this.queue.alone(this.deleting(query, options), options?.signal);
  }

  clear(): Promise<void> {
    return this.queue.share((batch) => batch.clear());
  }

  /** It takes its turn only to commit, so that `work` may await other calls on the index. */
  async transaction<T>(work: (changes: Changes) => T | Promise<T>): Promise<T> {
    if (typeof work !== 'function') throw new ArgumentError(`transaction takes a function, not ${quote(work)}.`);
    const batch = await this.writer.batch();
    const steps = new SerialQueue();
    let failure: { error: unknown } | undefined;
    let hasEnded = false;
    const step = <Result>(prepare: () => (own: ChangeBatch) => Result | Promise<Result>): Promise<Result> => {
      if (hasEnded) return Promise.reject(new ClosedError('The transaction has ended. Await each change within it.'));
      const done = (async () => {
        const operation = prepare();
        return steps.run(async () => (failure ? Promise.reject(failure.error) : operation(batch)));
      })();
      done.catch((error) => {
        failure ??= { error };
      });
      return done;
    };
    try {
      const result = await work({
        add: (documents, options = {}) => step(() => this.adding(snapshotOf(documents), options)),
        update: (id, changes) => step(() => this.updating(new Update(id, changes, false))),
        delete: (ids) => step(() => deletingIds(idsOf(ids))),
        deleteByQuery: (query, options) => step(() => this.deleting(query, options)),
        clear: () => step(() => (own) => own.clear()),
      });
      // It ends before its last steps do, or one that they set off could be half done at the commit.
      const last = step(() => ignore);
      hasEnded = true;
      await last;
      if (failure) throw failure.error;
      await this.queue.run(() => this.writer.commitBatch(batch));
      return result;
    } finally {
      hasEnded = true;
      await steps.idle();
      await batch.release();
    }
  }

  async merge(options: MergeOptions): Promise<void> {
    checkMethodOptions('merge', options);
    await this.queue.run(async () => {});
    return this.writer.merge(options);
  }

  reindex(schema: SchemaDefinition | undefined, options: TaskOptions): Promise<void> {
    checkMethodOptions('reindex', options);
    return this.queue.run(() => this.writer.reindex(schema, options));
  }

  load(snapshot: unknown, options: TaskOptions): Promise<void> {
    checkMethodOptions('load', options);
    return this.queue.alone((batch) => batch.load(snapshot, taskOf(options)), options.signal);
  }

  /** It waits for the changes that were asked for before it, and holds up none. */
  async toBlob(options: TaskOptions): Promise<Blob> {
    checkMethodOptions('toBlob', options);
    await this.queue.run(async () => {});
    return this.readers.use((reader) => writeSnapshot(reader, taskOf(options)));
  }

  async check(options: { repair?: boolean }): Promise<CheckReport> {
    checkMethodOptions('check', options);
    const report = await this.queue.run(() => checkIndex(this.readers.storage.directory, options));
    if (options.repair) await this.readers.refresh();
    return report;
  }

  close(): Promise<void> {
    return this.writer.close();
  }

  private adding(given: DocumentSource, options: AddOptions): Operation {
    checkMethodOptions('add', options);
    const source = interruptible(given, options.signal);
    const { bulkLoader: load = (batch, source, task) => batch.add(source, task) } = this.options;
    return async (batch) => {
      const task = taskOf(options);
      const documents = batch.foresee(source);
      if (!options.skipUnchanged) return load(batch, documents, task);
      const base = await this.readers.exclusive(async () => (await this.readers.newest()).retain());
      try {
        if (base.documents === 0) return await load(batch, documents, task);
        await load(batch, batch.changedOf(documents, base, task), { pacer: task.pacer });
      } finally {
        await base.close();
      }
    };
  }

  /** A transaction cannot wait for its commit to learn whether the document exists. */
  private updating(update: Update): (batch: ChangeBatch) => Promise<boolean> {
    return async (batch) => {
      const exists = await this.readers.use((base) => batch.wouldHave(update.id, base));
      await batch.update(update);
      return exists;
    };
  }

  private deleting(query: string | Query, options: SearchOptions = {}): Operation {
    // An index's synonyms are for finding more, and would delete more than was named.
    const finder = matching(query, options, { limits: this.options.limits });
    return (batch) => batch.deleteFound(finder);
  }
}

function deletingIds(ids: readonly DocumentId[]): Operation {
  return (batch) => batch.delete(ids);
}

function policyOf(options: MergePolicyOptions): MergePolicy {
  checkOptions('mergePolicy', options);
  const by = choiceOption('mergePolicy.by', options.by, ['bytes', 'documents']);
  const policy = by === 'bytes' ? new LogByteSizeMergePolicy(options) : new LogDocMergePolicy(options);
  return options.sort === undefined ? policy : new SortingMergePolicy(policy, options.sort);
}
