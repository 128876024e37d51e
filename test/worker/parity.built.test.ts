import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runScenario, SCENARIOS } from './scenarios.ts';
import { DIST, useBrowser } from './site.ts';

const browser = useBrowser();

for (const [name, [scenario, expected]] of Object.entries(SCENARIOS)) {
  test(`the same in a worker, in a page and in Node: ${name}`, async () => {
    const page = await browser.newPage();
    const pageErrors: Error[] = [];
    page.on('pageerror', (error) => pageErrors.push(error));
    const inBrowser = await page.evaluate(`(${runScenario})(globalThis.quern, ${scenario})`);
    expect(inBrowser).toMatchObject(expected);
    expect(inBrowser).toEqual(await runScenario(await import(join(DIST, 'lib/node.js')), scenario));
    expect(await page.evaluate(`(${runScenario})(globalThis.quern, ${scenario}, { worker: false })`)).toEqual(
      inBrowser,
    );
    expect(pageErrors).toEqual([]);
  });
}
