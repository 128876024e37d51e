import type { Command } from 'commander';
import { indexSite } from '../../ingest/site/index-site.js';
import { OUTPUT_FOLDER, type SiteOptions } from '../../ingest/site/options.js';
import { examples, repeated } from '../arguments.js';
import type { Terminal } from '../terminal.js';
import { counted, formatBytes, formatDuration, formatNumber } from '../text.js';

export default function define(command: Command, terminal: Terminal): void {
  command
    .argument('<dir>', `the folder of the built site; everything is written to ${OUTPUT_FOLDER}/ in it`)
    .option('--include <glob>', 'index only these pages (repeatable)', repeated)
    .option('--exclude <glob>', 'leave out these pages (repeatable)', repeated)
    .option('--language <name>', "the language of every page (default: each page's own)")
    .option('--clean-urls', "leave .html off the pages' addresses")
    .option('--no-trailing-slash', 'give guide/index.html the address /guide')
    .option('--json', 'print the report as JSON')
    .addHelpText('after', examples('quern site public', 'quern site _site --exclude tags --exclude "drafts/**"'))
    .action((root: string, flags: SiteOptions & { json?: boolean }) => site(root, flags, terminal));
}

async function site(root: string, flags: SiteOptions & { json?: boolean }, terminal: Terminal): Promise<void> {
  const started = performance.now();
  const report = await indexSite(root, flags, {
    signal: terminal.signal,
    onNotice: (message) => terminal.tell(message),
    onProgress: ({ done, total }) => terminal.progress('Reading', done, total, () => counted(done, 'page')),
  });
  if (flags.json) return terminal.printJson(report);
  const { pages, documents, analyzers, folder, files, bytes, writtenFiles } = report;
  const duration = formatDuration(performance.now() - started);
  terminal.print(
    `Indexed ${counted(pages, 'page')}, ${counted(documents, 'section')} (${analyzers.join(', ')}) in ${duration}.`,
  );
  terminal.print(
    `The index in ${folder} has ${counted(files, 'file')} (${formatBytes(bytes)}), ${formatNumber(writtenFiles)} of them new.`,
  );
  terminal.print();
  terminal.print('For a search box, add this to your pages:');
  terminal.print();
  terminal.print(`<script type="module" src="/${OUTPUT_FOLDER}/ui.js"></script>`);
  terminal.print('<quern-search></quern-search>');
}
