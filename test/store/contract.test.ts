import { join } from 'node:path';
import { describe, test } from 'vitest';
import { FSDirectory } from '../../src/store/fs-directory.js';
import { RAMDirectory } from '../../src/store/ram-directory.js';
import { temporaryFolder } from '../support/temporary.js';
import { CONTRACT, lockedWritersTakeTurns, runCase } from './contract.js';

// indexeddb-directory.test.ts runs the same cases in Chromium.
const cases = Object.entries({ ...CONTRACT, 'locked writers take turns': lockedWritersTakeTurns });

describe('RAMDirectory', () => {
  test.each(cases)('%s', (_, run) => {
    const directory = new RAMDirectory();
    return runCase(run, async () => directory);
  });
});

describe('FSDirectory', () => {
  test.each(cases)('%s', (_, run) => {
    const path = join(temporaryFolder(), 'not', 'there', 'yet');
    return runCase(run, () => FSDirectory.open(path));
  });
});
