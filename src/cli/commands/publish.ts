import type { Command } from 'commander';
import { publish } from '../../node.js';
import { FEWEST_FILES } from '../../sync/publishing/publish.js';
import { examples, wholeNumber } from '../arguments.js';
import { withExistingDirectory } from '../location.js';
import type { Terminal } from '../terminal.js';
import { counted, formatBytes, formatNumber } from '../text.js';

/** Defines `quern publish`. */
export default function define(command: Command, terminal: Terminal): void {
  command
    .argument('<index>', "the index's folder")
    .argument('<out>', 'the folder for the static files, which is created if need be')
    .option('--max-files <n>', 'keep the folder under this many files (default: 5000)', wholeNumber(FEWEST_FILES))
    .option('--json', 'print the outcome as JSON')
    .addHelpText('after', examples('quern publish books public/books'))
    .action(async (folder: string, out: string, flags: { json?: boolean; maxFiles?: number }) => {
      const report = await withExistingDirectory(folder, ({ path }) =>
        publish(path, out, {
          maxFiles: flags.maxFiles,
          signal: terminal.signal,
          onProgress: ({ done, total }) => terminal.progress('Publishing', done, total, () => formatBytes(done)),
        }),
      );
      if (flags.json) return terminal.printJson(report);
      const size = `${counted(report.documents, 'document')} in ${counted(report.files, 'file')}`;
      const written = `${formatNumber(report.writtenFiles)} written (${formatBytes(report.writtenBytes)})`;
      const removed = `${formatNumber(report.removedFiles)} removed`;
      terminal.tell(`${out} has ${size} (${formatBytes(report.bytes)}): ${written}, ${removed}.`);
    });
}
