import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { publish, restore } from '../../src/node.js';
import { json, lines, quern, workspace } from '../cli/quern.js';
import { answers, documents, hosted, opened, WORDS } from './publisher.js';
import { staticHost } from './static-host.js';

const contentOf = (folder) => readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'base64')]);

test('a machine with no state gets the index and the published files as they were, and publishes a small delta', async () => {
  const site = await hosted(1000);
  await site.change(2);
  const path = workspace();
  await restore(site.host.url, path('index'), { out: path('out') });
  expect(contentOf(path('out'))).toEqual(contentOf(site.out));
  const index = await opened(path('index'));
  expect(await index.check()).toMatchObject({ ok: true });
  expect(await answers(index)).toEqual(await answers(site.source));

  await index.add([...documents(10, 3), ...documents(1000).slice(10)], { skipUnchanged: true });
  expect((await index.stats()).generation).toBe((await site.source.stats()).generation + 1);
  const { writtenBytes } = await publish(index, path('out'));
  expect(writtenBytes).toBeGreaterThan(0);
  expect(writtenBytes).toBeLessThan(site.report.bytes / 20);
});

test('restore replaces no index, and leaves none if it fails', async () => {
  const site = await hosted(50);
  const path = workspace();
  const own = await opened(path('own'));
  await own.add({ id: 'mine' });
  await expect(restore(site.host.url, path('own'))).rejects.toThrow(/holds an index already/);
  await expect(restore(site.out, path('index'))).rejects.toMatchObject({ name: 'ArgumentError' });
  site.host.intercept = ({ name, response }) => name.endsWith('-2.bin') && response.writeHead(404).end();
  await expect(restore(site.host.url, path('index'))).rejects.toMatchObject({ code: 'MISSING_FILE' });
  expect(existsSync(path('index'))).toBe(false);
  expect(await own.get('mine')).toEqual({ id: 'mine' });
});

test.each([
  ['a cut-off manifest', (manifest) => manifest.slice(0, 200)],
  ['a login page', () => '<form>'],
  ['an empty answer', () => ''],
])('%s is not taken for nothing published', async (_, answer) => {
  const site = await hosted(50);
  site.host.intercept = ({ response }) => response.end(answer(readFileSync(join(site.out, 'quern.json'), 'utf8')));
  const path = workspace();
  expect(await quern(['restore', site.host.url.href, path('index'), '--if-published'])).toMatchObject({ code: 1 });
  await expect(restore(site.host.url, path('index'))).rejects.toMatchObject({ code: 'HTTP_ERROR' });
});

test('the commands rebuild a site from scratch, and read it by its address', async () => {
  const path = workspace();
  const host = await staticHost(path('live'));
  host.intercept = ({ request, response }) => request.headers['x-key'] === 'k' || response.writeHead(401).end();
  const [url, key] = [host.url.href, ['-H', 'X-Key: k']];
  const build = async (index, input) => {
    const { restored } = await json(['restore', url, path(index), '--if-published', ...key]);
    await json(['index', path(index), '--prune'], { input: lines(...input) });
    return { restored, ...(await json(['publish', path(index), path('live')])) };
  };
  const first = await build('first', documents(400));
  expect(first).toMatchObject({ restored: false, documents: 400 });
  const edited = [...documents(3, 2), ...documents(390).slice(3)];
  const second = await build('second', edited);
  expect(second).toMatchObject({ restored: true, documents: 390 });
  expect(second.writtenBytes).toBeLessThan(first.bytes / 20);
  expect(await build('third', edited)).toMatchObject({ restored: true, writtenFiles: 0 });

  for (const [command, ...args] of [['search', WORDS[9], '--json'], ['inspect', 'terms', 'title'], ['export']]) {
    const { code, stdout } = await quern([command, path('second'), ...args]);
    expect([code, stdout.length > 100]).toEqual([0, true]);
    expect(await quern([command, url, ...args, ...key])).toMatchObject({ code, stdout });
  }
  const refused = await quern(['restore', url, path('fourth'), '--if-published']);
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('status 401') });
  expect((await quern(['publish', path('second'), path('live')])).stderr).toMatch(/has 390 documents in \d+ files/);
  expect((await quern(['publish', path('nothing'), path('live')])).stderr).toContain('There is no index');
});
