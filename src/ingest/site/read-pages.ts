import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { sumOf } from '../../base/arrays.js';
import { Pacer } from '../../base/pacer.js';
import { ignore } from '../../base/serial-queue.js';
import { InputError } from '../input-error.js';
import { walkFolder } from '../input-files.js';
import { OUTPUT_FOLDER, type SiteOptions, type SiteTask } from './options.js';
import { type PageQueue, readPage, type SitePage, turnsAt } from './read-page.js';
import type { SectionDocument } from './sections.js';

const HTML_FILE = /\.(?:html?|xhtml)$/i;

/** Less HTML than this is parsed sooner than a thread starts and warms up. */
const BYTES_FOR_A_THREAD = 4 * 1024 * 1024;

/** What hosts show for an address that has no page. */
const ERROR_PAGES = ['/404.html', '/404/index.html'];

/** The sections of each page that belongs in the index, in the order of their paths. */
export async function readPages(folder: string, options: SiteOptions, task: SiteTask): Promise<SectionDocument[][]> {
  const { include, exclude = [], cleanUrls, trailingSlash } = options;
  const found = await walkFolder(folder, { include, exclude: [`/${OUTPUT_FOLDER}`, ...ERROR_PAGES, ...exclude] });
  const files = found.filter(({ path }) => HTML_FILE.test(path));
  if (files.length === 0) {
    const problem =
      include?.length || exclude.length
        ? 'No HTML file in it is among those asked for.'
        : 'There are no HTML files in it. Build the site first, and name the folder that it is built into.';
    throw new InputError('BAD_INPUT', { file: folder }, problem);
  }
  const paths = files.map(({ path }) => path);
  const queue = {
    folder,
    paths,
    addresses: { cleanUrls, trailingSlash },
    taken: new Int32Array(new SharedArrayBuffer(4)),
  };
  const threads = Math.min(availableParallelism(), Math.ceil(sumOf(files, ({ bytes }) => bytes) / BYTES_FOR_A_THREAD));
  const pages = await readOnThreads(queue, threads, task);
  for (const notice of pages.flatMap(({ notices }) => notices)) task.onNotice?.(notice);
  // As with Pagefind: once one page has its attribute, only pages that mark their content are wanted.
  const wanted = pages.some(({ markedFor }) => markedFor === 'pagefind')
    ? pages.filter((page) => page.markedFor)
    : pages;
  return wanted.map(({ sections }) => sections).filter((sections) => sections.length > 0);
}

/** This thread is one of the `threads`. */
async function readOnThreads(queue: PageQueue, threads: number, { signal, onProgress }: SiteTask): Promise<SitePage[]> {
  const pages: SitePage[] = [];
  const progress = { done: 0, total: queue.paths.length };
  const keep = ([at, page]: [number, SitePage]) => {
    pages[at] = page;
    progress.done++;
  };
  // A flag such as --input-type would stop one from starting.
  const start = () => new Worker(new URL('./page-thread.js', import.meta.url), { workerData: queue, execArgv: [] });
  const workers = Array.from({ length: threads - 1 }, () => start().on('message', keep).on('error', ignore));
  const exits = workers.map((worker) => new Promise((resolve) => worker.once('exit', resolve)));
  const pacer = new Pacer(signal);
  try {
    for (const at of turnsAt(queue)) {
      signal?.throwIfAborted();
      onProgress?.({ ...progress });
      keep([at, readPage(queue, at)]);
      if (pacer.isDue()) await pacer.pause();
    }
    await Promise.all(exits);
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  // A page that ended a thread is read again here, which gives the error in its own class.
  return queue.paths.map((_, at) => pages[at] ?? readPage(queue, at));
}
