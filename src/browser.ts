export * from './common.js';
export { combine, deleteIndex, openIndex } from './worker/client.js';
export type { OpenOptions, WorkerOptions } from './worker/options.js';
