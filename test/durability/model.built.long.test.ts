import { test } from 'vitest';
import { insecure } from '../support/chromium.js';
import { runModel } from './model/run.js';
import { tabStage } from './model/tabs.js';
import { site } from './tabs.js';

test.runIf(process.platform !== 'win32').each([
  { kind: 'with Web Locks', seed: 1, address: (url: string) => url },
  { kind: 'on plain HTTP', seed: 2, address: insecure },
])('tabs $kind agree with the model through 60 stops and kills', async ({ seed, address }) =>
  // Large documents make files that are written before their commit.
  runModel(await tabStage(address(site.url)), { seed, faults: 60, largeWords: 40_000 }),
);
