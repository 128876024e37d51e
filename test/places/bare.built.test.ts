import { createContext, runInContext } from 'node:vm';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { ROOT } from '../packaging/project.ts';
import { IMPORTS, STORY, TOLD_LOCALLY } from './story.ts';

async function oneFile(contents: string, conditions?: string[]) {
  const stdin = { contents, resolveDir: ROOT };
  const { outputFiles } = await build({ stdin, conditions, bundle: true, write: false, logLevel: 'error' });
  return outputFiles[0].text;
}

test.each([[undefined], [['react-native']]])(
  'with the conditions %j, imports need nothing but the language',
  async (conditions) => {
    const entries = ['', '/core', '/xml', '/ui', '/instantsearch', '/worker', '/lang/de', '/core/lang/fr'];
    const program = `${entries.map((entry, i) => `import * as m${i} from 'quern-search${entry}';`).join('')}
    globalThis.loaded = [${entries.map((_, i) => `m${i}`)}];`;
    const context = createContext();
    runInContext(await oneFile(program, conditions), context);
    expect(context.loaded).toHaveLength(entries.length);
  },
);

test('an index in memory needs only the globals that the docs name', async () => {
  const script = await oneFile(`${IMPORTS}${STORY}globalThis.told = story(':memory:');`, ['react-native']);
  expect(script).not.toContain('import_meta');
  const context = createContext({ setTimeout, clearTimeout, queueMicrotask, performance, AbortController });
  runInContext(script, context);
  expect([...(await context.told)]).toEqual(TOLD_LOCALLY);
});
