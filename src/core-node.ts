export * from './core.js';
export { FSDirectory } from './store/fs-directory.js';
