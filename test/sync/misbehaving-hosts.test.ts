import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync, inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { checksumOf } from '../../src/sync/manifest.js';
import { temporaryFolder } from '../support/temporary.js';
import { answers, hosted, opened, SEARCHES } from './publisher.js';

const HTML = '<!doctype html><title>Home</title>';
const [FIRST] = SEARCHES;

const manifestOf = (site) => readFileSync(join(site.out, 'quern.json'));

function withBitFlipped(content) {
  const plain = inflateSync(content);
  plain[plain.length >> 1] ^= 1;
  return deflateSync(plain);
}

/** Ways to answer for a file that the host has, and the code that names each. */
const WRONG_ANSWERS = [
  ['a page of HTML with status 200', 'MISSING_FILE', ({ response }) => response.end(HTML)],
  ['status 404', 'MISSING_FILE', ({ response }) => response.writeHead(404).end()],
  ['an empty body', 'MISSING_FILE', ({ response }) => response.end()],
  ['status 403', 'HTTP_ERROR', ({ response }) => response.writeHead(403).end()],
  [
    'half of the file',
    'CORRUPT_INDEX',
    ({ response, content }) => response.end(content.subarray(0, content.length / 2)),
  ],
  [
    'a body that is cut off',
    'OFFLINE',
    ({ response, content }) =>
      response.writeHead(200, { 'content-length': content.length }).write('x', () => response.destroy()),
  ],
  ['one wrong bit', 'CORRUPT_INDEX', ({ response, content }) => response.end(withBitFlipped(content))],
  ['another pack', 'CORRUPT_INDEX', ({ response }, other) => response.end(other)],
];

describe.each(WRONG_ANSWERS)('%s for a pack', (_, code, answer) => {
  const otherPack = (site) => readFileSync(join(site.out, site.files()[0]));

  test('is recovered from, if the next try is right', async () => {
    const site = await hosted(40);
    const other = otherPack(site);
    await site.rebuild(2);
    const spoiled = new Set(['quern.json']);
    site.host.intercept = (exchange) =>
      !spoiled.has(exchange.name) && spoiled.add(exchange.name) && answer(exchange, other);
    const index = await site.visit();
    expect(await answers(index, [FIRST])).toEqual(await answers(site.source, [FIRST]));
    await index.sync();
    expect(await index.check()).toMatchObject({ ok: true });
  });

  test('is otherwise named, and the local copy stays whole', async () => {
    const site = await hosted(40);
    const other = otherPack(site);
    const index = await site.visit();
    await index.sync();
    const before = await answers(index);
    await site.rebuild(2);
    site.host.intercept = (exchange) => exchange.name !== 'quern.json' && answer(exchange, other);
    const named = { code, message: expect.stringContaining('.bin') };
    await expect(index.sync({ retries: 1 })).rejects.toMatchObject(named);
    await expect(opened(site.host.url).then(answers)).rejects.toMatchObject(named);
    await index.close();

    site.host.goOffline();
    const restarted = await site.visit();
    expect(await answers(restarted)).toEqual(before);
    site.host.behave();
    await restarted.sync();
    expect(await answers(restarted)).toEqual(await answers(site.source));
  });
});

test('a manifest that is missing, HTML, cut or altered is named, and the local copy stays whole', async () => {
  const site = await hosted(40);
  const index = await site.visit();
  await index.sync();
  const text = String(manifestOf(site));
  for (const body of [
    undefined,
    HTML,
    '',
    'null',
    '{}',
    text.slice(0, 200),
    text.replace('"documents":40', '"documents":41'),
  ]) {
    site.host.intercept = ({ response }) => response.writeHead(body === undefined ? 404 : 200).end(body);
    const named = { name: 'NetworkError', code: 'NOT_PUBLISHED', message: expect.stringContaining('quern.json') };
    await expect(index.sync()).rejects.toMatchObject(named);
    await expect(opened(site.host.url)).rejects.toMatchObject(named);
  }
  site.host.intercept = ({ response }) => response.end(text.replace('"quern":1', '"quern":3'));
  await expect(index.sync()).rejects.toMatchObject({ code: 'UNSUPPORTED_FORMAT' });
  expect(await answers(await site.visit())).toEqual(await answers(site.source));
});

test('a manifest cannot name a file outside its folder, even with a right checksum', async () => {
  const site = await hosted(5);
  const { checksum: _, ...content } = JSON.parse(String(manifestOf(site)));
  const text = JSON.stringify(content);
  const [{ name }] = content.commit.segments;
  const forgeries = [
    ...['../up', '/root', `${site.host.url.origin}/x`, `${name}/../../up`, '%2e%2e/up'].map((path) =>
      text.replaceAll(name, path),
    ),
    ...['"/../../up"', '0', '-1', '1.5'].map((span) => text.replace('"span":1', `"span":${span}`)),
    ...['[0]', '[1e12]', '[0.5,0.5]', '["/../up"]'].map((runs) => text.replace('"span":1', `"runs":${runs}`)),
    text.replace(/"pages":\d+/, '"pages":1e12'),
  ];
  for (const forged of forgeries.map((json) => JSON.parse(json))) {
    writeFileSync(join(site.out, 'quern.json'), JSON.stringify({ ...forged, checksum: checksumOf(forged) }));
    await expect(site.visit()).rejects.toMatchObject({ code: 'NOT_PUBLISHED' });
  }
  expect(new Set(site.host.names)).toEqual(new Set(['quern.json']));
});

describe('a stale manifest', () => {
  test('takes no client back', async () => {
    const site = await hosted(40);
    const stale = manifestOf(site);
    await site.change(2);
    const [synced, lazy] = [await site.visit(), await opened(site.host.url)];
    await synced.sync();
    site.host.intercept = ({ name, response }) => name === 'quern.json' && response.end(stale);
    await Promise.all([synced.sync(), lazy.refresh()]);
    for (const index of [synced, lazy]) expect(await answers(index)).toEqual(await answers(site.source));
  });

  test('whose files are gone is asked for again, past the caches', async () => {
    const site = await hosted(40);
    const stale = manifestOf(site);
    await site.rebuild(2);
    await site.rebuild(3);
    site.host.intercept = ({ name, isFresh, response }) => name === 'quern.json' && !isFresh && response.end(stale);
    const index = await site.visit();
    expect(await answers(index)).toEqual(await answers(site.source));
    await index.sync();
    expect(await answers(index)).toEqual(await answers(site.source));
  });

  test('is told from a rollback, which is followed', async () => {
    const site = await hosted(100);
    const [deployed, expected] = [temporaryFolder(), await answers(site.source)];
    cpSync(site.out, deployed, { recursive: true });
    await site.rebuild(2);
    const [synced, lazy] = [await site.visit(), await opened(site.host.url)];
    await synced.sync();
    rmSync(site.out, { recursive: true });
    cpSync(deployed, site.out, { recursive: true });
    await synced.sync();
    for (const index of [synced, lazy]) expect(await answers(index)).toEqual(expected);
  });
});

describe.each([
  ['404', ({ response }) => response.writeHead(404).end()],
  ['403', ({ response }) => response.writeHead(403).end()],
  ['HTML', ({ response }) => response.end(HTML)],
])('an index rebuilt from nothing, on a host that answers %s for the old files', (_, answer) => {
  const redeploy = (site) => {
    rmSync(site.out, { recursive: true });
    return site.rebuild(2);
  };

  test('in mid-visit, the search runs again on the new index', async () => {
    const site = await hosted(100);
    const index = await site.visit();
    await redeploy(site);
    site.host.intercept = (exchange) => exchange.content || answer(exchange);
    expect(await answers(index)).toEqual(await answers(site.source));
  });

  test('in mid-sync, the sync ends on the new index', async () => {
    const site = await hosted(100);
    const index = await site.visit();
    site.host.take();
    site.host.intercept = (exchange) =>
      site.host.names.length === 4 ? redeploy(site) : exchange.content || answer(exchange);
    await index.sync({ concurrency: 1 });
    site.host.goOffline();
    expect(await answers(await site.visit())).toEqual(await answers(site.source));
  });
});

test('a visit that is under way finishes on the previous commit', async () => {
  const site = await hosted(100);
  const index = await site.visit();
  const before = await answers(site.source);
  await site.rebuild(2);
  expect(await answers(index)).toEqual(before);
});
