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

test('in Node, importing a language is all that it takes', async () => {
  const output = await runModule(
    `import { openIndex } from 'quern-search';
    const open = () => openIndex(':memory:', { schema: { body: { type: 'text', analyzer: 'german' } } });
    await open().catch((error) => console.log(error.code));
    await import('quern-search/lang/de');
    const index = await open();
    await index.add({ id: 1, body: 'Häuser' });
    console.log(String((await index.search('haus', { typos: false })).total));`,
  );
  expect(output).toBe('UNKNOWN_ANALYZER\n1\n');
});
