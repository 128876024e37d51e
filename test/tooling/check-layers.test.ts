import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../support/temporary.js';

function check(files: Record<string, string>) {
  const root = temporaryFolder();
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  const { status, stderr } = spawnSync(process.execPath, ['scripts/check-layers.js', root], { encoding: 'utf8' });
  return { status, problems: stderr.split('\n').filter(Boolean) };
}

test('accepts imports from lower layers, and Node modules that no browser loads', () => {
  const result = check({
    'browser.ts': `export * from './index/a.js'; import type { B } from './store/disk.js'; import 'idb';`,
    'node.ts': `export * from './store/disk.js';`,
    'cli/a.ts': `import '../node.js'; import 'commander';`,
    'index/a.ts': `import '../base/a.js'; import './deep/b.js'; // import '../cli/a.js'`,
    'lang/de.ts': `import '../analysis/a.js'; import '@orama/stemmers/german';`,
    'store/disk.ts': `import 'node:fs';`,
  });
  expect(result).toEqual({ status: 0, problems: [] });
});

test('refuses every form of import from the same row or a later one, and unknown folders', () => {
  const result = check({
    'base/a.ts': `import type { A } from '../index/a.js';`,
    'codec/a.ts': `export * from '../query/a.js';`,
    'engine/a.ts': `export { a } from '../node.js';`,
    'index/deep/a.ts': `const load = () => import('../../search/a.js');`,
    'misc/a.ts': '',
    'schema/a.ts': `type A = import('../codec/a.js').A;`,
  });
  expect(result).toEqual({
    status: 1,
    problems: [
      'base/a.ts imports index/a.ts, which is not in a layer below base.',
      'codec/a.ts imports query/a.ts, which is not in a layer below codec.',
      'engine/a.ts imports node.ts, which is not in a layer below engine.',
      'index/deep/a.ts imports search/a.ts, which is not in a layer below index.',
      'misc/a.ts is in a folder that has no row in scripts/check-layers.js.',
      'schema/a.ts imports codec/a.ts, which is not in a layer below schema.',
    ],
  });
});

test('refuses Node modules and Node-only packages that a browser would load', () => {
  const result = check({
    'core.ts': `export * from './index/a.js';`,
    'index/a.ts': `import '../store/disk.js';`,
    'store/disk.ts': `import { open } from 'node:fs/promises';`,
    'worker/main.ts': `import 'commander';`,
  });
  expect(result).toEqual({
    status: 1,
    problems: [
      'A browser would load commander: worker/main.ts.',
      'A browser would load node:fs/promises: core.ts > index/a.ts > store/disk.ts.',
    ],
  });
});

test('refuses a circle of imports, even through import(), but not one of types', () => {
  const result = check({
    'index/a.ts': `import './b.js'; import './d.js';`,
    'index/b.ts': `export * from './c.js'; import './d.js';`,
    'index/c.ts': `const load = () => import('./a.js');`,
    'index/d.ts': `import type { A } from './a.js';`,
  });
  const problems = ['These import each other: index/a.ts > index/b.ts > index/c.ts > index/a.ts.'];
  expect(result).toEqual({ status: 1, problems });
});
