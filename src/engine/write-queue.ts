import { SerialQueue } from '../base/serial-queue.js';
import type { ChangeBatch } from '../index/change-batch.js';
import type { IndexWriter } from '../index/index-writer.js';

/** One call's part in a batch. */
export type Operation = (batch: ChangeBatch) => void | Promise<void>;

interface Waiting {
  readonly operation: Operation;
  resolve(): void;
  reject(error: unknown): void;
}

/** Commits operations in the order given, each wholly or not at all. Those that wait together can share a commit. */
export class WriteQueue {
  private readonly turns = new SerialQueue();
  /** The last group in the queue, until its turn comes. */
  private gathering: Waiting[] | undefined;

  constructor(private readonly writer: IndexWriter) {}

  /** Gives `task` a turn of its own. */
  run<T>(task: () => Promise<T>): Promise<T> {
    this.gathering = undefined;
    return this.turns.run(task);
  }

  alone(operation: Operation, signal?: AbortSignal): Promise<void> {
    return this.run(() => this.commit(operation, signal));
  }

  /** `operation` must bear being run twice. */
  share(operation: Operation): Promise<void> {
    return new Promise((resolve, reject) => {
      if (!this.gathering) {
        const group: Waiting[] = [];
        void this.run(() => {
          if (this.gathering === group) this.gathering = undefined;
          return this.commitGroup(group);
        });
        this.gathering = group;
      }
      this.gathering.push({ operation, resolve, reject });
    });
  }

  /** An operation that fails may leave part of itself in the batch; so those before it are done again, without it. */
  private async commitGroup(group: readonly Waiting[]): Promise<void> {
    for (let first = 0; first < group.length; ) {
      let at = first;
      let isApplying = false;
      try {
        await this.commit(async (batch) => {
          isApplying = true;
          for (; at < group.length; at++) await group[at].operation(batch);
          isApplying = false;
        });
        for (const { resolve } of group.slice(first)) resolve();
        return;
      } catch (error) {
        if (isApplying) await this.commitGroup(group.slice(first, at));
        const end = isApplying ? at + 1 : group.length;
        for (const { reject } of group.slice(isApplying ? at : first, end)) reject(error);
        first = end;
      }
    }
  }

  private async commit(operation: Operation, signal?: AbortSignal): Promise<void> {
    const batch = await this.writer.batch();
    try {
      await operation(batch);
      await this.writer.commitBatch(batch, signal);
    } finally {
      await batch.release();
    }
  }
}
