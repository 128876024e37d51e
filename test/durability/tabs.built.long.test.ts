import { test } from 'vitest';
import { killBrowserRepeatedly } from './tabs.js';
import { seeded } from './workload.js';

test('a browser that is killed again and again loses nothing that was acknowledged', () =>
  killBrowserRepeatedly(12, seeded(2)));
