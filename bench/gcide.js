import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

const BASE64 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

const numberOf = (digits) => [...digits].reduce((value, digit) => value * 64 + BASE64.indexOf(digit), 0);

/** The GNU Collaborative International Dictionary of English, from Debian's `dict-gcide`: one document for each entry. */
export function loadGcide(folder = process.env.GCIDE ?? '/usr/share/dictd') {
  let index;
  try {
    index = readFileSync(`${folder}/gcide.index`, 'utf8');
  } catch (cause) {
    throw new Error(`There is no gcide.index in ${folder}. Install dict-gcide, or set GCIDE to its folder.`, { cause });
  }
  const text = gunzipSync(readFileSync(`${folder}/gcide.dict.dz`));
  const entries = new Map();
  for (const line of index.trim().split('\n')) {
    const [title, offset, length] = line.split('\t');
    if (!title.startsWith('00-') && !entries.has(offset))
      entries.set(offset, [title, numberOf(offset), numberOf(length)]);
  }
  const documents = [...entries.values()].map(([title, start, length], id) => ({
    id,
    title,
    body: text
      .toString('utf8', start, start + length)
      .replace(/\s+/g, ' ')
      .trim(),
  }));
  // Through JSON, so that strings are flat, as an application's would be, and no engine pays for flattening them.
  return JSON.parse(JSON.stringify(documents));
}
