import { join } from 'node:path';
import { setLanguageLoader } from '../../analysis/registry.js';
import { loadShippedLanguage } from '../../lang/load.js';
import { type PublishReport, publishDirectory } from '../../sync/publishing/publish.js';
import { InputError } from '../input-error.js';
import { analyzerNamed } from '../pages/language.js';
import { OUTPUT_FOLDER, type SiteOptions, type SiteTask } from './options.js';
import { readPages } from './read-pages.js';
import { prepareScripts } from './scripts.js';
import { indexSections } from './site-index.js';
import { siteSchema } from './site-schema.js';

/** What `indexSite` did. Its documents are sections. */
export interface SiteReport extends PublishReport {
  pages: number;
  /** That of most pages first. */
  analyzers: string[];
  /** Where it wrote. */
  folder: string;
}

/** Indexes the built HTML in `root`, and writes the published index and the scripts that search it in `root/quern`. */
export async function indexSite(root: string, options: SiteOptions = {}, task: SiteTask = {}): Promise<SiteReport> {
  setLanguageLoader(loadShippedLanguage);
  const analyzer = options.language === undefined ? undefined : analyzerNamed(options.language);
  const folder = join(root, OUTPUT_FOLDER);
  const pages = await readPages(root, options, task);
  if (pages.length === 0) {
    const problem = 'No page in it has text to index. Pages that a script fills in must be rendered to HTML first.';
    throw new InputError('BAD_INPUT', { file: root }, problem);
  }
  const sections = pages.flat();
  const site = siteSchema(sections, analyzer);
  const writeScripts = await prepareScripts(folder, site.analyzers);
  const directory = await indexSections(sections, site, folder, task);
  task.signal?.throwIfAborted();
  // First, since the new index may need a language that is not there yet.
  await writeScripts();
  const published = await publishDirectory(directory, folder, { signal: task.signal });
  return { ...published, pages: pages.length, analyzers: site.analyzers, folder };
}
