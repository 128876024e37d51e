import type { Command } from 'commander';
import type { Terminal } from './terminal.js';

/** Gives a command its arguments, options, examples and action. The action throws to fail. */
export type CommandDefinition = (command: Command, terminal: Terminal) => void;

/** Each command's summary, and its file, which is loaded only to run it. */
export const COMMANDS: Record<string, [summary: string, load: () => Promise<{ default: CommandDefinition }>]> = {
  index: ['Add or update documents from files, folders or standard input', () => import('./commands/index.js')],
  crawl: ['Add or update the pages of a web site', () => import('./commands/crawl.js')],
  search: ['Search an index, once or at a prompt', () => import('./commands/search.js')],
  merge: ['Compact an index, or take in other indexes', () => import('./commands/merge.js')],
  inspect: ['Show fields, terms, postings, segments or one document', () => import('./commands/inspect.js')],
  check: ['Verify every byte of an index', () => import('./commands/check.js')],
  export: ['Print the stored documents as JSON Lines', () => import('./commands/export.js')],
  site: ['Add search to a folder of built HTML', () => import('./commands/site.js')],
  publish: ['Write an index as static files for any host', () => import('./commands/publish.js')],
  restore: ['Turn a published index back into one that can be updated', () => import('./commands/restore.js')],
};
