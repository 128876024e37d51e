import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The project's folder. */
export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The oldest browsers that have module workers and the built-ins of ES2023, which tsconfig.json allows. */
export const BROWSERS = ['chrome110', 'firefox115', 'safari16.4'];

/** The absolute path of a file in src. */
export const source = (path) => join(ROOT, 'src', path);

/** The absolute paths of all files in a folder of the project, sorted. */
export function filesUnder(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}

/** Creates the file's folder too. */
export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
