import type { Command } from 'commander';
import { setLanguageLoader } from '../analysis/registry.js';
import { ArgumentError, QuernError, quote } from '../base/errors.js';
import type { Index } from '../engine/api.js';
import { IndexReader } from '../index/index-reader.js';
import { loadShippedLanguage } from '../lang/load.js';
import type { OpenOptions } from '../node.js';
import type { Directory } from '../store/directory.js';
import { FSDirectory } from '../store/fs-directory.js';
import { shelfFor } from '../sync/folder-shelf.js';
import { Host } from '../sync/host.js';
import { PublishedDirectory } from '../sync/published-directory.js';
import { publishedIn } from '../sync/publishing/output-folder.js';
import { headerOption } from './arguments.js';

// `openIndex` does this for itself, but some commands use only the layers below it.
setLanguageLoader(loadShippedLanguage);

export function isUrl(location: string): boolean {
  return /^https?:\/\//i.test(location);
}

/** How a command reads a published index. */
export interface AddressFlags {
  header?: Record<string, string>;
  cache?: string;
}

/** Adds the options of `AddressFlags`. */
export function addAddressFlags(command: Command): Command {
  return command.option('--cache <folder>', 'keep what is fetched of a published index here').addOption(headerOption());
}

/** Runs `work` on a folder, which need not hold an index yet. */
export async function withDirectory<T>(folder: string, work: (directory: FSDirectory) => Promise<T>): Promise<T> {
  if (isUrl(folder))
    throw new ArgumentError(`This command needs the folder of an index, not the address ${quote(folder)}.`);
  const directory = await FSDirectory.open(folder);
  try {
    return await work(directory);
  } finally {
    await directory.close();
  }
}

/** The same, but a folder with no index is an error, so that a mistyped name is not taken for an empty index. */
export function withExistingDirectory<T>(folder: string, work: (directory: FSDirectory) => Promise<T>): Promise<T> {
  return withDirectory(folder, async (directory) => {
    if (await directory.readCommit()) return work(directory);
    throw new QuernError(
      'NO_INDEX',
      `There is no index in ${quote(folder)}. Make one with: quern index INDEX INPUT...`,
    );
  });
}

/** Runs `work` on the newest commit in a folder or at an address. It needs none of the index's analyzers. */
export async function withReader<T>(
  location: string,
  work: (reader: IndexReader) => Promise<T>,
  { header, cache }: AddressFlags = {},
): Promise<T> {
  const read = async (directory: Directory) => {
    const reader = await IndexReader.open(directory);
    try {
      return await work(reader);
    } finally {
      await reader.close();
    }
  };
  if (!isUrl(location)) return withExistingDirectory(location, read);
  const { href } = addressOf(location);
  const directory = new PublishedDirectory(new Host(href, { headers: header }), shelfFor(href, cache));
  await directory.open();
  directory.remember();
  return read(directory).finally(() => directory.close());
}

/** Runs `work` on the index in a folder or at an address. It creates the index if `options` has a schema. */
export async function withIndex<T>(
  location: string,
  options: OpenOptions,
  work: (index: Index) => Promise<T>,
): Promise<T> {
  const isPublished = !isUrl(location) && (await publishedIn(location));
  const check = options.schema || isPublished ? withDirectory : withExistingDirectory;
  const target = isUrl(location) ? addressOf(location) : await check(location, async ({ path }) => path);
  const { openIndex } = await import('../node.js');
  const index = (await openIndex(target, options)) as Index;
  try {
    return await work(index);
  } finally {
    await index.close();
  }
}

function addressOf(location: string): URL {
  if (URL.canParse(location)) return new URL(location);
  throw new ArgumentError(`${quote(location)} is not a valid address.`);
}
