import { writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { storedBatches } from '../../index/index-reader.js';
import { examples } from '../arguments.js';
import { withReader } from '../location.js';
import type { Terminal } from '../terminal.js';
import { counted, jsonOf } from '../text.js';

export default function define(command: Command, terminal: Terminal): void {
  command
    .argument('<index>', "the index's folder")
    .option('--schema <file>', 'also write the schema to this file, for quern index --schema')
    .option('--json', 'changes nothing: the output is JSON Lines anyway')
    .addHelpText(
      'after',
      examples('quern export books > books.jsonl', 'quern export books --schema schema.json | gzip > books.jsonl.gz'),
    )
    .action((folder: string, flags: { schema?: string }) =>
      withReader(folder, async (reader) => {
        if (flags.schema) await writeFile(flags.schema, `${jsonOf(reader.schema.definition(), 2)}\n`);
        let done = 0;
        for await (const documents of storedBatches(reader.segments)) {
          if (documents.length > 0) terminal.print(documents.map((document) => jsonOf(document)).join('\n'));
          done += documents.length;
          if (!terminal.streams.stdout.isTTY)
            terminal.progress('Exporting', done, reader.documents, () => counted(done, 'document'));
          await terminal.drain();
        }
      }),
    );
}
