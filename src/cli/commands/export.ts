import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { quote } from '../../base/errors.js';
import { type IndexReader, storedBatches } from '../../index/index-reader.js';
import { examples } from '../arguments.js';
import { type AddressFlags, addAddressFlags, withReader } from '../location.js';
import type { Terminal } from '../terminal.js';
import { counted, jsonOf } from '../text.js';

type Flags = AddressFlags & { schema?: string };

export default function define(command: Command, terminal: Terminal): void {
  command
    .argument('<index>', "the index's folder, or the address of a published index")
    .option('--schema <file>', 'also write the schema to this file, for quern index --schema')
    .option('--json', 'changes nothing: the output is JSON Lines anyway');
  addAddressFlags(command)
    .addHelpText(
      'after',
      examples('quern export books > books.jsonl', 'quern export books --schema schema.json | gzip > books.jsonl.gz'),
    )
    .action((location: string, flags: Flags) =>
      withReader(location, (reader) => print(reader, flags, terminal), flags),
    );
}

async function print(reader: IndexReader, flags: Flags, terminal: Terminal): Promise<void> {
  if (flags.schema) await writeFile(flags.schema, `${jsonOf(reader.schema.definition(), 2)}\n`);
  for (const name of reader.schema.unstored)
    terminal.tell(`The field ${quote(name)} is not stored, and so not exported.`);
  let done = 0;
  for await (const documents of storedBatches(reader.segments)) {
    if (documents.length > 0) terminal.print(documents.map((document) => jsonOf(document)).join('\n'));
    done += documents.length;
    if (!terminal.streams.stdout.isTTY)
      terminal.progress('Exporting', done, reader.documents, () => counted(done, 'document'));
    await terminal.drain();
  }
}
