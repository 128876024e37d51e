import type { Command } from 'commander';
import { crawlSite } from '../../ingest/crawl/crawl-site.js';
import type { CrawlOptions } from '../../ingest/crawl/options.js';
import { examples, headerOption, positiveNumber, wholeNumber } from '../arguments.js';
import { loadExtractors } from '../indexing/extractors.js';
import { addIndexingFlags, type IndexingFlags } from '../indexing/flags.js';
import { Update } from '../indexing/update.js';
import type { Terminal } from '../terminal.js';
import { formatNumber } from '../text.js';

type CrawlFlags = Pick<
  CrawlOptions,
  'maxPages' | 'maxDepth' | 'maxBytes' | 'rate' | 'concurrency' | 'timeout' | 'prune' | 'allowMassRemoval'
>;
type Flags = IndexingFlags & CrawlFlags & { header?: Record<string, string> };

export default function define(command: Command, terminal: Terminal): void {
  command
    .argument('<index>', "the index's folder, which is created if need be")
    .argument('<url>', 'the page to start from; the crawl stays on its site')
    .optionsGroup('Limits:')
    .option('--max-pages <n>', 'addresses to ask for (default: 10000)', wholeNumber(1))
    .option('--max-depth <n>', 'links from the first page (default: 20)', wholeNumber(0))
    .option('--max-bytes <n>', 'the size of one page (default: 10 MB)', wholeNumber(1))
    .option('--rate <n>', 'requests a second (default: 10; no limit for localhost)', positiveNumber)
    .option('--concurrency <n>', 'requests at one time (default: 4)', wholeNumber(1))
    .option('--timeout <seconds>', 'the wait for one request (default: 30)', (text) =>
      Math.ceil(1000 * positiveNumber(text)),
    )
    .optionsGroup('Input:')
    .option('--prune', 'also remove pages that are there, but no longer linked')
    .option('--allow-mass-removal', "go on even if most of the site's pages would be removed")
    .addOption(headerOption());
  addIndexingFlags(command)
    .addHelpText(
      'after',
      examples(
        'quern crawl site https://example.com/',
        'quern crawl docs https://example.com/docs/ --include "/docs/**" --rate 2',
      ),
    )
    .action((folder: string, url: string, flags: Flags) => crawl(folder, url, flags, terminal));
}

async function crawl(folder: string, url: string, flags: Flags, terminal: Terminal): Promise<void> {
  const update = await Update.prepare(folder, flags, terminal, true);
  const source = await crawlSite(url, {
    ...flags,
    ...update.shapeOptions,
    headers: flags.header,
    extractors: await loadExtractors(flags.extractor ?? [], terminal.signal),
    indexed: [...update.ids].filter((id) => typeof id === 'string'),
    previous: update.notes.crawl,
    onProgress: ({ done, total }) =>
      terminal.progress('Crawling', done, total, () => `${formatNumber(done)} of ${formatNumber(total)} found so far`),
  });
  const outcome = await update.apply(source, { removals: () => source.result().gone });
  const { unchanged, failed, state } = source.result();
  await update.finish({ ...outcome, unchanged: unchanged + (outcome.unchanged ?? 0), failed }, { crawl: state });
}
