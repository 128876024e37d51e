export * from './common.js';
export { combine, deleteIndex, type OpenOptions, openIndex, type WorkerOptions } from './worker/client.js';
