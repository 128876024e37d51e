import type { Command } from 'commander';
import { NetworkError } from '../../base/errors.js';
import { restore } from '../../node.js';
import { examples, headerOption } from '../arguments.js';
import { withReader } from '../location.js';
import type { Terminal } from '../terminal.js';
import { counted, formatBytes } from '../text.js';

interface Flags {
  out?: string;
  ifPublished?: boolean;
  header?: Record<string, string>;
  json?: boolean;
}

/** Defines `quern restore`. */
export default function define(command: Command, terminal: Terminal): void {
  command
    .argument('<url>', 'the address of a published index')
    .argument('<index>', 'a folder that holds no index')
    .option('--out <folder>', 'also copy the published files here, for quern publish to add to')
    .option('--if-published', 'do nothing if the address has no index yet')
    .addOption(headerOption())
    .option('--json', 'print the outcome as JSON')
    .addHelpText('after', examples('quern restore https://example.com/books/ books --out public/books --if-published'))
    .action(async (url: string, folder: string, flags: Flags) => {
      try {
        await restore(url, folder, {
          out: flags.out,
          headers: flags.header,
          signal: terminal.signal,
          onProgress: ({ done, total }) => terminal.progress('Downloading', done, total, () => formatBytes(done)),
        });
      } catch (error) {
        if (!(flags.ifPublished && error instanceof NetworkError && error.code === 'NOT_PUBLISHED')) throw error;
        if (flags.json) return terminal.printJson({ restored: false });
        return terminal.tell('Nothing is published there yet, so nothing was restored.');
      }
      await withReader(folder, async ({ documents, bytes }) => {
        if (flags.json) terminal.printJson({ restored: true, documents, bytes });
        else terminal.tell(`${folder} has ${counted(documents, 'document')} (${formatBytes(bytes)}).`);
      });
    });
}
