import { writeSync } from 'node:fs';
import { openIndex } from '../../src/node.js';
import { noise, OPTIONS, verify, write } from './workload.js';

/* A process for the tests to start and kill. Usage: FOLDER TASK [WRITER FIRST LAST]. It prints a line for each event. */

const [folder, task, writer, first, last] = process.argv.slice(2);
const print = (event: unknown) => void writeSync(1, `${event}\n`);
const printOutcome = (promise: Promise<unknown>) =>
  promise
    .then(
      () => 'done',
      (error) => error.code,
    )
    .then(print);

// Permissions do not bind root.
if (task === 'read' && process.getuid?.() === 0) process.setuid?.(65534);

const index = await openIndex(folder, OPTIONS);
index.subscribe(() => {});
if (task === 'write') await write(index, writer, Number(first), Number(last), print);
if (task === 'read') print(await verify(index, writer));
if (task === 'read' || task === 'overfill') await printOutcome(index.add({ id: 'large', body: noise(1, 50_000) }));
if (task === 'overfill') await printOutcome(write(index, writer, Number(first), Number(last)));
// The index stays open: the process must end all the same.
