import type { BulkLoader } from '../index/change-batch.js';
import type { Similarity } from '../search/similarity.js';
import type { IndexOptions, TaskOptions } from './api.js';

/** Keeps a directory in step with a published index. */
export interface Follower {
  sync(options: TaskOptions): Promise<void>;
  /** Ends polling, and makes what is under way fail, so that the index can close. */
  stop(): void;
}

/** A user's options, and what the platform adds to them. */
export interface EngineOptions extends IndexOptions {
  similarity?: Similarity;
  /** Names where the index is stored. Engines of one thread with the same identity see each other's commits at once. */
  identity?: string;
  /** Set for a published index, whose pages are fetched only when they are needed. */
  follower?: Follower;
  bulkLoader?: BulkLoader;
}
