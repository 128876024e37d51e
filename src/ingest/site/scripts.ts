import { readdir, readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { ArgumentError, quote } from '../../base/errors.js';
import { LANGUAGES } from '../../lang/catalog.js';
import { guarded, ifPresent, removeFile } from '../../store/fs/system.js';
import { writeWhole } from '../../sync/whole-file.js';
import { STANDALONE_FOLDER } from './options.js';

/** Lists the scripts that were written. No other file is ever replaced or removed. */
const RECORD_FILE = 'scripts.json';
const SCRIPT_NAME = /^(?:lang\/)?[\w-]+\.(?:js|txt)$/;

interface ScriptRecord {
  current: string[];
  /** Those of the release before, which a page that is still open may ask for. */
  previous: string[];
}

/**
 * Gives a function that copies the standalone build into `folder`, with the languages of these analyzers. It fails
 * now, while nothing is written, if that would replace a file of the site's own.
 */
export async function prepareScripts(folder: string, analyzers: readonly string[]): Promise<() => Promise<void>> {
  const languages = LANGUAGES.filter(({ name }) => analyzers.includes(name)).map(({ code }) => `lang/${code}.js`);
  const names = [...(await readdir(STANDALONE_FOLDER)).filter((name) => SCRIPT_NAME.test(name)), ...languages].sort();
  const before = await recordIn(folder);
  const ours = [...before.current, ...before.previous];
  const changed = new Map<string, Uint8Array>();
  for (const name of names) {
    const path = join(folder, name);
    const [wanted, found] = await Promise.all([readFile(join(STANDALONE_FOLDER, name)), ifPresent(readFile(path))]);
    if (found?.equals(wanted)) continue;
    if (found && !ours.includes(name)) throw inTheWay(path);
    changed.set(name, wanted);
  }

  const write = (name: string, bytes: Uint8Array) => writeWhole(join(folder, dirname(name)), basename(name), bytes);
  return () =>
    guarded('write', folder, async () => {
      if (names.join() !== before.current.join()) {
        const record = { current: names, previous: before.current.filter((name) => !names.includes(name)) };
        for (const name of before.previous) if (!names.includes(name)) await removeFile(join(folder, name));
        await write(RECORD_FILE, Buffer.from(JSON.stringify(record)));
      }
      // New parts come before the entry points that import them.
      const order = [...changed].sort(([a], [b]) => Number(ours.includes(a)) - Number(ours.includes(b)));
      for (const [name, bytes] of order) await write(name, bytes);
    });
}

async function recordIn(folder: string): Promise<ScriptRecord> {
  const path = join(folder, RECORD_FILE);
  const text = await guarded('read', folder, () => ifPresent(readFile(path, 'utf8')));
  if (text === undefined) return { current: [], previous: [] };
  try {
    const record: ScriptRecord = JSON.parse(text);
    if (record.current.concat(...record.previous).every((name) => SCRIPT_NAME.test(name))) return record;
  } catch {
    // Refused below, like any other file that is not a record.
  }
  throw inTheWay(path);
}

export function inTheWay(path: string): ArgumentError {
  return new ArgumentError(`${quote(path)} is in the way, and was not written by Quern. Move it, or delete it.`);
}
