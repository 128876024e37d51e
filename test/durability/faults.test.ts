import { test } from 'vitest';
import { RAMDirectory } from '../../src/store/ram-directory.js';
import { surviveEach } from './faults.js';

test.each(['refusal', 'tear', 'crash'] as const)('a %s at any write loses nothing that was acknowledged', (fault) =>
  surviveEach(fault, async () => new RAMDirectory()),
);
