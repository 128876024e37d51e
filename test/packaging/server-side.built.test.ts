import { expect, test } from 'vitest';
import { execute, ROOT } from './project.ts';

const runModule = (code: string, ...flags: string[]) =>
  execute(ROOT, process.execPath, ...flags, '--input-type=module', '--eval', code);

test('the browser entries load on a server, start nothing, and refuse clearly to open an index', async () => {
  const output = await runModule(
    `import 'quern-search/lang/de';
    import 'quern-search/standalone';
    import 'quern-search/worker';
    import { openIndex } from 'quern-search';
    await openIndex('notes').catch((error) => console.log(error.name));`,
    '--conditions=browser',
  );
  expect(output).toBe('WorkerError\n');
});

test('in Node, an imported language is known to the core, which shares its errors with the main entry', async () => {
  const output = await runModule(
    `import { ArgumentError } from 'quern-search';
    import { findAnalyzer, registerAnalyzer } from 'quern-search/core';
    import 'quern-search/lang/de';
    try { registerAnalyzer({}); } catch (error) { console.log(String(error instanceof ArgumentError)); }
    console.log(findAnalyzer('german')?.name + ' ' + findAnalyzer('french')?.name);`,
  );
  expect(output).toBe('true\ngerman undefined\n');
});
