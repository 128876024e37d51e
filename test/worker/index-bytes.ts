import { decodeCommit, filesOf } from '../../src/codec/commit.ts';
import type { Directory } from '../../src/store/directory.ts';

export { IndexedDBDirectory } from '../../src/store/indexeddb-directory.ts';

/** All that an index consists of, as JSON data. */
export interface IndexBytes {
  generation: number;
  commit: string;
  files: Record<string, string[]>;
}

const toText = (bytes: Uint8Array) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
const toBytes = (text: string) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0));

export async function readBytes(directory: Directory): Promise<IndexBytes> {
  const record = await directory.readCommit();
  const files = {};
  for (const { name, pages } of filesOf(decodeCommit(record))) {
    const file = await directory.openFile(name);
    files[name] = (await file.readPages([...Array(pages).keys()])).map(toText);
    await file.close();
  }
  await directory.close();
  return { generation: record.generation, commit: toText(record.bytes), files };
}

/** Fills an empty directory. */
export async function writeBytes(directory: Directory, { generation, commit, files }: IndexBytes): Promise<void> {
  const staged = [];
  for (const [name, pages] of Object.entries(files)) {
    const writer = await directory.createFile();
    for (const page of pages) await writer.append(toBytes(page));
    staged.push(await writer.finish(name));
  }
  const bytes = toBytes(commit);
  for (let next = 1; next <= generation; next++) {
    await directory.commit({ generation: next, bytes, files: Object.keys(files), staged: next === 1 ? staged : [] });
  }
  for (const file of staged) await file.close();
  await directory.close();
}
