import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { readDocuments } from '../../src/ingest.js';
import { temporaryFolder } from '../support/temporary.js';

/** A temporary folder with these files in it. */
export function folderWith(files) {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export async function collect(open) {
  const notices = [];
  const source = await open((message) => notices.push(message));
  const documents = [];
  for await (const document of source) documents.push(document);
  return { documents, notices, schema: source.schema, source };
}

export function read(inputs, options = {}) {
  return collect((onNotice) => readDocuments(inputs, { onNotice, ...options }));
}

/** Reads content as a stream, `chunkSize` bytes at a time. */
export function readContent(content, options = {}, chunkSize = 65_536) {
  const bytes = Buffer.from(content);
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunkSize) chunks.push(bytes.subarray(at, at + chunkSize));
  return read(Readable.from(chunks), options);
}

export async function documentsIn(content, options = {}) {
  return (await readContent(content, options)).documents;
}

export function fixturePath(name) {
  return join(import.meta.dirname, '../fixtures/misread-files', name);
}
