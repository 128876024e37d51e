import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { execute, installPacked, listings, USER_ENV, writeFiles } from '../packaging/project.ts';
import { startServer } from '../packaging/server.ts';
import { launchBrowser } from '../support/chromium.ts';
import { makeFolder } from '../support/temporary.ts';
import { IMPORTS, publishInto, STORY, TOLD } from './story.ts';

const TOOLS = ['next@16', 'react@19', 'react-dom@19', 'typescript@5', '@types/react@19', '@types/node@20'];

const { path: project, remove } = makeFolder();
const NEXT = join(project, 'node_modules/next/dist/bin/next');
USER_ENV.NEXT_TELEMETRY_DISABLED = '1';

const route = (runtime: string) => `${IMPORTS}${STORY}
  export const runtime = '${runtime}';
  export const GET = async (request) => Response.json(await story(':memory:', new URL(request.url).searchParams.get('from')));`;

beforeAll(async () => {
  await installPacked(project, ...TOOLS);
  await publishInto(join(project, 'public/quern'));
  writeFiles(project, {
    'app/layout.tsx': `export default ({ children }: { children: React.ReactNode }) => <html lang="de"><body>{children}</body></html>;`,
    'app/page.tsx': listings('recipes.md', 'Next.js')['page.tsx'],
    'app/edge/route.js': route('edge'),
    'app/node/route.js': route('nodejs'),
  });
});
afterAll(remove);

test.each(['--turbopack', '--webpack'])('next build %s: the element, the edge runtime and Node', async (bundler) => {
  await execute(project, process.execPath, NEXT, 'build', bundler);
  const url = await startServer(project, NEXT, 'start', '-H', '127.0.0.1', '-p', '0');
  for (const path of ['edge', 'node']) {
    expect(await (await fetch(`${url}${path}?from=${url}quern/`)).text()).toBe(JSON.stringify(TOLD));
  }

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(url);
  await page.getByRole('combobox').fill('mühlen');
  await expect
    .poll(() => page.getByRole('option').allTextContents())
    .toEqual([expect.stringContaining('Die alte Mühle')]);
  expect(page.workers()).toHaveLength(1);
});
