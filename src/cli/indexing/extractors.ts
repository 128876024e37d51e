import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ArgumentError, quote } from '../../base/errors.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { decodeText } from '../../ingest/decode.js';
import type { Extractor } from '../../ingest/options.js';
import { isRecord } from '../../schema/field-spec.js';
import { isUrl } from '../location.js';

/** Each of `specs` is `ext=command`, or a module whose default export has extractors by extension. */
export async function loadExtractors(
  specs: readonly string[],
  signal: AbortSignal,
): Promise<Record<string, Extractor>> {
  const extractors: [string, Extractor][] = [];
  for (const spec of specs) {
    const [, extension, command] = /^\.?(\w+)=\s*(\S.*)$/s.exec(spec) ?? [];
    if (command) extractors.push([extension, commandExtractor(extension, command, signal)]);
    else extractors.push(...Object.entries(await importExtractors(spec)));
  }
  return Object.fromEntries(
    extractors.map(([extension, extract]) => [extension.replace(/^\./, '').toLowerCase(), extract]),
  );
}

/** The command gets the file on standard input, or its path in place of `{}`. No shell sees that path. */
function commandExtractor(extension: string, command: string, signal: AbortSignal): Extractor {
  const [program, ...args] = Array.from(
    command.matchAll(/"([^"]*)"|'([^']*)'|\S+/g),
    (word) => word[1] ?? word[2] ?? word[0],
  );
  const run = (path: string, input?: Uint8Array) =>
    new Promise<Buffer>((settle, fail) => {
      const options = { encoding: 'buffer', maxBuffer: DEFAULT_LIMITS.documentBytes, signal } as const;
      const withPath = args.map((arg) => (arg === '{}' ? resolve(path) : arg));
      const child = execFile(program, withPath, options, (error, output, complaint) => {
        if (error) fail(new Error(`${program}: ${complaint.toString().trim() || error.message}`));
        else settle(output);
      });
      // It may well exit without reading.
      child.stdin?.on('error', () => {}).end(input);
    });
  return async ({ path, bytes }) => {
    if (!args.includes('{}')) return decodeText(await run(path, bytes), path);
    const isOnDisk = !isUrl(path) && !/\.gz$/i.test(path);
    return decodeText(await (isOnDisk ? run(path) : withCopy(bytes, extension, run)), path);
  };
}

/** Gives `work` a file for bytes that were downloaded or unpacked. No part of its name comes from a site. */
async function withCopy<T>(bytes: Uint8Array, extension: string, work: (path: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'quern-'));
  try {
    const path = join(folder, `file.${extension}`);
    await writeFile(path, bytes);
    return await work(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function importExtractors(file: string): Promise<Record<string, Extractor>> {
  const { default: extractors } = await import(pathToFileURL(file).href).catch((error) => {
    throw new ArgumentError(`The extractor module ${quote(file)} cannot be loaded: ${error.message}`);
  });
  if (isRecord(extractors) && Object.values(extractors).every((extract) => typeof extract === 'function')) {
    return extractors as Record<string, Extractor>;
  }
  throw new ArgumentError(`${quote(file)} must have a default export such as { pdf: ({ bytes }) => text }.`);
}
