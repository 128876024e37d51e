import { test } from 'vitest';
import { FSDirectory } from '../../src/store/fs-directory.js';
import { temporaryFolder } from '../support/temporary.js';
import { surviveEach } from './faults.js';

test.each(['refusal', 'tear', 'crash'] as const)('a %s at any write to a folder loses nothing acknowledged', (fault) =>
  surviveEach(fault, () => FSDirectory.open(temporaryFolder())),
);
