import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { answers, hosted } from './publisher.js';

const packsIn = (cache) => readdirSync(cache, { recursive: true }).filter((path) => /-\d+\.kept$/.test(path));
const isPack = (name) => name.endsWith('.bin');

/** Makes the host leave requests for packs unanswered, and resolves at the first. */
function stall(host) {
  return new Promise<void>((stalled) => {
    host.intercept = ({ name }) => isPack(name) && new Promise(() => stalled());
  });
}

test('a sync counts bytes, bounds its requests, and leaves a copy that needs no host', async () => {
  const site = await hosted();
  const index = await site.visit();
  const load = { now: 0, most: 0 };
  site.host.intercept = async () => {
    load.most = Math.max(load.most, ++load.now);
    await sleep(5);
    load.now--;
  };
  const reports = [];
  await index.sync({ concurrency: 3, onProgress: (progress) => reports.push(progress) });
  expect(load.most).toBeLessThanOrEqual(3);
  expect(load.most).toBeGreaterThan(1);
  expect(reports).toHaveLength(site.report.files);
  expect(new Set(site.host.names.filter((name) => name !== 'quern.json')).size).toBe(site.host.names.length - 2);
  expect(reports).toEqual(reports.toSorted((a, b) => a.done - b.done));
  expect(reports.at(-1)).toEqual({ done: site.report.bytes, total: site.report.bytes });
  await index.close();

  site.host.take();
  expect(await answers(await site.visit())).toEqual(await answers(site.source));
  expect(site.host.take()).toEqual([]);
});

test('a later sync fetches only what is new, and with no change only the manifest', async () => {
  const site = await hosted();
  const index = await site.visit();
  await index.sync();
  const old = site.files();
  await site.change(2);
  site.host.take();
  await index.sync();
  expect(site.host.take().sort()).toEqual([...site.files().filter((name) => !old.includes(name)), 'quern.json']);
  expect(await answers(index)).toEqual(await answers(site.source));

  await index.close();
  await (await site.visit()).sync();
  expect(site.host.take()).toEqual(['quern.json']);
});

test('searches see the old commit until the new one is whole, and then its pages go', async () => {
  const site = await hosted();
  const index = await site.visit();
  await index.sync();
  const before = await answers(index);
  const events = [];
  index.subscribe((event) => events.push(event));
  const { files } = await site.rebuild(2);

  const meanwhile = [];
  site.host.intercept = async () => meanwhile.push(await answers(index));
  await index.sync();
  expect(meanwhile).toEqual(Array(files + 1).fill(before));
  expect(await answers(index)).toEqual(await answers(site.source));
  expect(events).toHaveLength(1);
  expect(packsIn(site.cache)).toHaveLength(files);
});

test('an aborted sync keeps the old commit, and resumes after a restart', async () => {
  const site = await hosted();
  let index = await site.visit();
  await index.sync();
  const before = await answers(index);
  const { files } = await site.rebuild(2);
  const controller = new AbortController();
  const onProgress = ({ done, total }) => done > total / 2 && controller.abort();
  site.host.take();
  await expect(index.sync({ signal: controller.signal, onProgress, concurrency: 1 })).rejects.toMatchObject({
    name: 'AbortError',
  });
  await index.close();

  index = await site.visit();
  expect(await answers(index)).toEqual(before);
  const reports = [];
  await index.sync({ onProgress: (progress) => reports.push(progress) });
  expect(reports[0].done).toBeGreaterThan(reports[0].total / 2);
  expect(site.host.take().filter(isPack)).toHaveLength(files);
  expect(await answers(index)).toEqual(await answers(site.source));
});

test('aborting or closing ends a sync that waits for the host, or for its turn', async () => {
  const site = await hosted();
  const index = await site.visit({ timeout: Infinity });
  const stalled = stall(site.host);
  const first = index.sync().catch((error) => error);
  const controller = new AbortController();
  const second = index.sync({ signal: controller.signal }).catch((error) => error);
  await stalled;
  controller.abort('enough');
  expect(await second).toBe('enough');
  await expect(index.sync({ signal: controller.signal })).rejects.toBe('enough');
  await index.close();
  expect(await first).toMatchObject({ code: 'CLOSED' });
});

test('two that share a cache may sync at once', async () => {
  const site = await hosted();
  const both = [await site.visit(), await site.visit()];
  await Promise.all(both.map((index) => index.sync()));
  const { files } = await site.rebuild(2);
  await Promise.all(both.map((index) => index.sync()));
  site.host.goOffline();
  for (const index of both) expect(await answers(index)).toEqual(await answers(site.source));
  expect(packsIn(site.cache)).toHaveLength(files);
});

test('polling keeps a synced copy whole, and outlasts a failure', async () => {
  const site = await hosted(50);
  const index = await site.visit({ pollInterval: 10 });
  await index.sync();
  site.host.intercept = ({ response }) => response.writeHead(403).end();
  site.host.take();
  await expect.poll(() => site.host.names.length).toBeGreaterThan(3);
  const switched = new Promise((resolve) => index.subscribe(resolve));
  await site.rebuild(2);
  site.host.behave();
  await switched;
  site.host.goOffline();
  expect(await answers(index)).toEqual(await answers(site.source));
});

describe('retries', () => {
  test('pauses grow, and are as long as Retry-After asks', async () => {
    const site = await hosted(5);
    const index = await site.visit();
    const refusals = [[429, { 'retry-after': '1' }], [503], [500]];
    const times = [];
    site.host.intercept = ({ response }) => {
      times.push(performance.now());
      if (refusals.length > 0) response.writeHead(...refusals.shift()).end();
    };
    await index.sync();
    for (const [i, least] of [990, 240, 490].entries()) expect(times[i + 1] - times[i]).toBeGreaterThan(least);
  });

  test('they end, and at once if the host asks for too long a pause', async () => {
    const site = await hosted(5);
    const index = await site.visit();
    site.host.take();
    site.host.intercept = ({ response }) => response.writeHead(503).end();
    await expect(index.sync({ retries: 1 })).rejects.toMatchObject({ code: 'HTTP_ERROR', status: 503 });
    expect(site.host.take()).toHaveLength(2);

    const tomorrow = new Date(Date.now() + 86_400_000).toUTCString();
    site.host.intercept = ({ response }) => response.writeHead(429, { 'retry-after': tomorrow }).end();
    await expect(index.sync()).rejects.toMatchObject({ status: 429, retryAfter: expect.closeTo(86_400_000, -6) });
    await expect(index.refresh()).rejects.toMatchObject({ status: 429 });
    expect(site.host.take()).toHaveLength(2);
  });

  test('a host that falls silent times out', async () => {
    const site = await hosted();
    await (await site.visit()).close();
    stall(site.host);
    const index = await site.visit({ timeout: 100 });
    await expect(index.sync({ retries: 0 })).rejects.toMatchObject({ name: 'NetworkError', code: 'TIMEOUT' });
    await expect(answers(index)).rejects.toMatchObject({ code: 'TIMEOUT' });
  });
});

test('bad options are refused', async () => {
  const site = await hosted(5);
  const index = await site.visit();
  for (const options of [null, { concurrency: 0 }, { retries: -1 }, { onProgress: 5 }]) {
    await expect(index.sync(options)).rejects.toMatchObject({ name: 'ArgumentError' });
  }
  for (const options of [{ pollInterval: 0 }, { timeout: '5' }, { credentials: 'all' }, { cache: 5 }]) {
    await expect(site.visit(options)).rejects.toMatchObject({ name: 'ArgumentError' });
  }
});
