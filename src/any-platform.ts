/*
 * The types of `quern-search` where TypeScript is given no platform, as under `moduleResolution: bundler`. One project
 * may hold both a page and its server, so they have all that either has. Nothing runs this file.
 */
import type { OpenOptions as BrowserOptions, WorkerOptions } from './browser.js';
import type { OpenIndex } from './engine/infer.js';
import type { OpenOptions as NodeOptions } from './node.js';
import type { SchemaDefinition } from './schema/definition.js';

export * from './node.js';
export type { WorkerOptions };

/** The options of `openIndex`, in a browser and in Node. */
export interface OpenOptions<Schema extends SchemaDefinition = SchemaDefinition>
  extends BrowserOptions<Schema>,
    Pick<NodeOptions, 'threads' | 'cache'> {}

/**
 * Opens an index, creating it if need be. `location` is a name (in IndexedDB, or of a folder in Node), `':memory:'` for
 * an index that is not saved, or the URL of a published one.
 */
export declare const openIndex: OpenIndex<OpenOptions>;

/** Removes an index, or what is kept of a published one. One that does not exist is ignored. */
export declare function deleteIndex(
  location: string | URL,
  options?: WorkerOptions & Pick<NodeOptions, 'cache'>,
): Promise<void>;
