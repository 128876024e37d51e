import { deleteIndex, openIndex } from '../../../src/node.js';
import { OPTIONS, type Operation, writerOf } from './operations.js';

/* A process that performs the operations that its parent sends, on the folder that is its argument. */

const folder = process.argv[2];
const perform = writerOf(
  () => openIndex(folder, OPTIONS),
  () => deleteIndex(folder),
);
process.on('message', async (operation: Operation) => process.send?.(await perform(operation)));
process.send?.('ready');
