import { test } from 'vitest';
import { surviveMutations } from './damage.js';

test('a thousand kinds of damage each give a CorruptIndexError or the right answer', () => surviveMutations(2, 1000));
