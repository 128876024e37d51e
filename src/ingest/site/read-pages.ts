import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { decodeHtml } from '../html/decode-html.js';
import { extractHtml } from '../html/extract.js';
import { InputError } from '../input-error.js';
import { unreadable, walkFolder } from '../input-files.js';
import { OUTPUT_FOLDER, type SiteOptions, type SiteTask } from './options.js';
import { type SectionDocument, sectionsOf } from './sections.js';

const HTML_FILE = /\.(?:html?|xhtml)$/i;

/** Files that are read while one is parsed. */
const READ_AHEAD = 8;

/** What hosts show for an address that has no page. */
const ERROR_PAGES = ['/404.html', '/404/index.html'];

interface SitePage {
  sections: SectionDocument[];
  markedFor?: string;
}

/** The sections of each page that belongs in the index, in the order of their paths. */
export async function readPages(folder: string, options: SiteOptions, task: SiteTask): Promise<SectionDocument[][]> {
  const exclude = [`/${OUTPUT_FOLDER}`, ...ERROR_PAGES, ...(options.exclude ?? [])];
  const files = (await walkFolder(folder, { ...options, exclude })).filter(({ path }) => HTML_FILE.test(path));
  if (files.length === 0) {
    const problem =
      options.include?.length || options.exclude?.length
        ? 'No HTML file in it is among those asked for.'
        : 'There are no HTML files in it. Build the site first, and name the folder that it is built into.';
    throw new InputError('BAD_INPUT', { file: folder }, problem);
  }
  const pages: SitePage[] = [];
  const read = (at: number) => files[at] && readFile(join(folder, files[at].path)).catch((error: Error) => error);
  const reading = Array.from({ length: READ_AHEAD }, (_, at) => read(at));
  for (const [done, { path }] of files.entries()) {
    task.signal?.throwIfAborted();
    task.onProgress?.({ done, total: files.length });
    const file = join(folder, path);
    reading.push(read(done + READ_AHEAD));
    const bytes = (await reading.shift()) as Buffer | Error;
    if (bytes instanceof Error) throw unreadable(file, bytes);
    const page = extractHtml(decodeHtml(bytes, file, task));
    const sections = page.noindex || page.redirect ? [] : sectionsOf(page, path, options);
    pages.push({ sections, markedFor: page.markedFor });
  }
  const isSelective = pages.some((page) => page.markedFor === 'pagefind');
  return pages
    .filter((page) => page.sections.length > 0 && (page.markedFor || !isSelective))
    .map((page) => page.sections);
}
