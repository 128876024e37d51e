import { readFile, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { ignore } from '../../base/serial-queue.js';
import { isRecord } from '../../schema/field-spec.js';
import { guarded, ifPresent, removeFile } from '../../store/fs/system.js';
import { MANIFEST_FILE } from '../../sync/address.js';
import { pruneFolder, publishedIn } from '../../sync/publishing/output-folder.js';
import { LANGUAGE_FOLDER, SITE_FILE, type SiteRecord } from '../../sync/site-layout.js';
import { writeWhole } from '../../sync/whole-file.js';
import type { SiteLanguage } from './languages.js';
import { inTheWay } from './scripts.js';

/**
 * Gives a function that writes `site.json` for these languages, and removes the indexes of those that the site no
 * longer has. It fails now, while nothing is written, if that would replace a file of the site's own.
 */
export async function prepareRecord(folder: string, languages: readonly SiteLanguage[]): Promise<() => Promise<void>> {
  const path = join(folder, SITE_FILE);
  const found = await guarded('read', folder, () => ifPresent(readFile(path, 'utf8')));
  const before = found === undefined ? [] : foldersIn(found);
  if (!before) throw inTheWay(path);
  const entries = languages.flatMap(({ tags }) => tags.map((tag) => [tag, tags[0]]));
  const wanted = JSON.stringify({ languages: Object.fromEntries(entries) } satisfies SiteRecord);
  const gone = before.filter((name) => !languages.some(({ tags }) => tags[0] === name));
  return () =>
    guarded('write', folder, async () => {
      if (wanted !== found) await writeWhole(folder, SITE_FILE, Buffer.from(wanted));
      for (const name of gone) await unpublish(join(folder, LANGUAGE_FOLDER, name));
    });
}

/** The folders that a record names; `undefined` if the text is not one. */
function foldersIn(text: string): string[] | undefined {
  try {
    const { languages, ...others } = JSON.parse(text) as SiteRecord;
    const names = Object.values(languages);
    const isOurs = isRecord(languages) && Object.keys(others).length === 0;
    return isOurs && names.every((name) => /^[a-z][a-z\d-]*$/.test(name)) ? names : undefined;
  } catch {
    return undefined;
  }
}

async function unpublish(folder: string): Promise<void> {
  if (!(await publishedIn(folder))) return;
  await pruneFolder(folder, []);
  await removeFile(join(folder, MANIFEST_FILE));
  // It stays if anything else is in it.
  await rmdir(folder).catch(ignore);
}
