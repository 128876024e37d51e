import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { run } from '../../src/cli/run.js';
import { folderWith } from '../ingest/reading.js';

/** Runs a command line in this process. With `isTTY`, its output takes itself for a terminal. */
export async function quern(args, { input = '', isTTY = false, signal = new AbortController().signal } = {}) {
  const texts = { stdout: '', stderr: '' };
  const outputTo = (name) =>
    Object.assign(new PassThrough({ encoding: 'utf8' }), { isTTY }).on('data', (text) => {
      texts[name] += text;
    });
  const stdin = typeof input === 'string' ? Readable.from([Buffer.from(input)]) : input;
  const code = await run(args, { stdin, stdout: outputTo('stdout'), stderr: outputTo('stderr'), env: {}, signal });
  return { code, ...texts };
}

/** What a command that must succeed prints with `--json`. */
export async function json(args, options = undefined) {
  const { code, stdout, stderr } = await quern([...args, '--json'], options);
  if (code !== 0) throw new Error(`quern ${args.join(' ')} gave ${code}: ${stderr}`);
  return JSON.parse(stdout);
}

export const lines = (...documents) => documents.map((document) => `${JSON.stringify(document)}\n`).join('');

export const BOOKS = [
  { id: 1, title: 'Milling by hand', body: 'Two stones grind grain between stones.', tags: ['craft'], year: 1998 },
  { id: 2, title: 'Bread', body: 'Flour from grain, and water.', tags: ['food', 'craft'], year: 2005 },
  { id: 'c', title: 'Rivers', body: 'Water turns the wheel.', tags: ['nature'], year: 1971 },
];

/** A function that gives paths in a new folder with these files. */
export function workspace(files = {}) {
  const folder = folderWith(files);
  return (name) => join(folder, name);
}

/** The folder of a new index. */
export async function indexOf(documents = BOOKS, ...flags) {
  const index = workspace()('index');
  await json(['index', index, ...flags], { input: lines(...documents) });
  return index;
}

export async function idsFound(index, ...args) {
  return (await json(['search', index, ...args])).hits.map(({ id }) => id);
}
