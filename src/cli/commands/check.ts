import type { Command } from 'commander';
import { sumOf } from '../../base/arrays.js';
import { CorruptIndexError } from '../../base/errors.js';
import { type CheckReport, checkIndex } from '../../index/check-index.js';
import { examples } from '../arguments.js';
import { withExistingDirectory } from '../location.js';
import type { Terminal } from '../terminal.js';
import { counted } from '../text.js';

interface Flags {
  repair?: boolean;
  json?: boolean;
}

export default function define(command: Command, terminal: Terminal): void {
  command
    .argument('<index>', "the index's folder")
    .option('--repair', 'drop the damaged segments, and with them their documents')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', examples('quern check books', 'quern check books --repair'))
    .addHelpText('after', '\nThe exit code is 1 if damage was found, repaired or not.')
    .action((folder: string, flags: Flags) => check(folder, flags, terminal));
}

async function check(folder: string, { repair, json }: Flags, terminal: Terminal): Promise<void> {
  let report: CheckReport;
  try {
    report = await withExistingDirectory(folder, (directory) => checkIndex(directory, { repair }));
  } catch (error) {
    // The commit itself is damaged, so there are no segments to name.
    if (json && error instanceof CorruptIndexError) {
      terminal.printJson({ ok: false, problems: [{ message: error.message }], droppedDocuments: 0 });
    }
    throw error;
  }
  if (json) terminal.printJson(report);
  else if (report.ok) terminal.print(`${folder} is sound.`);
  if (report.ok) return;
  const problems = report.problems.map(
    ({ segment, documents, message }) => `\n  Segment ${segment} (${counted(documents, 'document')}): ${message}`,
  );
  const lost = counted(
    sumOf(report.problems, ({ documents }) => documents),
    'document',
  );
  const repaired = repair ? `\nDropped ${lost}. Index them again.` : '';
  throw new CorruptIndexError(`${folder} ${repair ? 'was' : 'is'} damaged.${problems.join('')}${repaired}`);
}
