import { loadLanguages } from '../../analysis/registry.js';
import { sumOf } from '../../base/arrays.js';
import { CorruptIndexError } from '../../base/errors.js';
import type { Documents } from '../../engine/api.js';
import { Engine } from '../../engine/engine.js';
import { Schema } from '../../schema/schema.js';
import type { Directory } from '../../store/directory.js';
import { hasCode } from '../../store/fs/system.js';
import { RAMDirectory } from '../../store/ram-directory.js';
import { manifestIn } from '../../sync/publishing/output-folder.js';
import { readPublished } from '../../sync/publishing/read-published.js';
import type { SiteTask } from './options.js';
import type { SectionDocument } from './sections.js';
import type { SiteSchema } from './site-schema.js';

/** Once this share of the sections has changed since the last whole build, searches gain enough from another. */
const MAX_CHANGED_SHARE = 0.2;

/** Half the usual size, since a visitor downloads a page for each word and each hit. */
const PAGES = { pageBytes: 4096, isDeflatedLater: true };

/**
 * An index of `sections`. Where few differ from those published in `folder`, it is that index with one small segment
 * more, so that most files stay as they are. Otherwise it is one new segment, which is the least to fetch for a search.
 */
export async function indexSections(
  sections: readonly SectionDocument[],
  site: SiteSchema,
  folder: string,
  task: SiteTask,
): Promise<Directory> {
  const published = await publishedIn(folder, site, task);
  if (published && (await withIndex(published, site, (index) => update(index, sections, task)))) return published;
  return newIndex(sections, site, task);
}

/** An index of one segment. */
export async function newIndex(
  sections: Documents<SectionDocument>,
  site: SiteSchema,
  task: SiteTask,
): Promise<Directory> {
  const directory = new RAMDirectory();
  await withIndex(directory, site, async (index) => {
    await index.add(sections, { signal: task.signal });
    await index.merge({ signal: task.signal });
  });
  return directory;
}

/** The published index, if there is a sound one with the same fields and analyzers. */
async function publishedIn(folder: string, site: SiteSchema, task: SiteTask): Promise<Directory | undefined> {
  await loadLanguages(Object.values(site.schema));
  const manifest = await manifestIn(folder);
  const { fields } = Schema.define(site.schema).stored;
  if (!manifest || JSON.stringify(manifest.commit.schema.fields) !== JSON.stringify(fields)) return undefined;
  try {
    return await readPublished(folder, manifest);
  } catch (error) {
    if (!(error instanceof CorruptIndexError || hasCode(error, 'ENOENT'))) throw error;
    task.onNotice?.(`${folder}: Files of the index there are damaged or missing, so it is built afresh.`);
    return undefined;
  }
}

/** Brings `index` up to date. False if that is not worth doing. */
async function update(index: Engine, sections: readonly SectionDocument[], { signal }: SiteTask): Promise<boolean> {
  const stored = new Map<unknown, string>();
  for await (const document of index.documents()) stored.set(document.id, JSON.stringify(document));
  const changed = sections.filter((section) => stored.get(section.id) !== JSON.stringify(section));
  for (const { id } of sections) stored.delete(id);
  const allowed = MAX_CHANGED_SHARE * sections.length;
  if (Math.max(changed.length, stored.size) > allowed) return false;

  await index.transaction(async (changes) => {
    await changes.delete([...stored.keys()] as string[]);
    await changes.add(changed, { signal });
  });
  const [base, ...later] = (await index.stats()).segmentDetails;
  const added = sumOf(later, ({ documents }) => documents);
  if (Math.max(base?.deletedDocuments ?? 0, added) > allowed) return false;
  if (later.length > 1) await index.merge({ maxSegments: 2, signal });
  return true;
}

async function withIndex<T>(
  directory: Directory,
  { schema, searchDefaults }: SiteSchema,
  work: (index: Engine) => Promise<T>,
): Promise<T> {
  await loadLanguages(Object.values(schema));
  const index = await Engine.open(directory, { schema, searchDefaults, mergePolicy: false, ...PAGES });
  return work(index).finally(() => index.close());
}
