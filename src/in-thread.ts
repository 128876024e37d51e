/* `quern-search` on the platforms that never have a Web Worker, some of which cannot parse `import.meta`. */
export * from './common.js';
export { combine, deleteIndex, openIndex } from './worker/in-thread.js';
export type { OpenOptions, WorkerOptions } from './worker/options.js';
