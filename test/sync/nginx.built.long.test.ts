import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { temporaryFolder } from '../support/temporary.js';
import { browserStory } from './browser-story.js';
import { answers, opened, published } from './publisher.js';

/** Debian keeps nginx where only root's PATH leads. */
const PATH = `${process.env.PATH}:/usr/sbin`;

const DOCS = readFileSync(new URL('../../docs/publishing.md', import.meta.url), 'utf8');
const [, DOCUMENTED_LOCATIONS] = /```nginx\n(.*?)```/s.exec(DOCS);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** nginx on loopback, as the docs set it up, compressing every kind of file. It serves `root`/search/. */
async function nginxHost(root: string) {
  const [prefix, port] = [temporaryFolder(), await freePort()];
  const temporaryPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((use) => `${use}_temp_path ${use};`);
  writeFileSync(
    join(prefix, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; events {}
    http {
      ${temporaryPaths.join(' ')}
      types { application/json json; application/octet-stream bin; }
      gzip on; gzip_types *; gzip_min_length 0;
      log_format names $uri;
      access_log access.log names;
      server { listen 127.0.0.1:${port}; root "${root}"; location /ready { return 204; } ${DOCUMENTED_LOCATIONS} }
    }`,
  );
  const origin = `http://127.0.0.1:${port}`;
  let server: ChildProcess | undefined;
  let taken = 0;
  const host = {
    url: new URL('/search/', origin),
    async behave() {
      server = spawn('nginx', ['-p', prefix, '-c', 'nginx.conf', '-e', 'stderr'], { env: { PATH }, stdio: 'inherit' });
      await once(server, 'spawn').catch((cause) => Promise.reject(new Error('This test needs nginx.', { cause })));
      await expect.poll(() => fetch(`${origin}/ready`).then(({ status }) => status, String)).toBe(204);
    },
    async goOffline() {
      if (server?.pid && server.kill()) await once(server, 'exit');
      server = undefined;
    },
    async take() {
      // One process logs requests in order, so those before this one are in the log once it is answered.
      await fetch(`${origin}/ready`);
      const paths = readFileSync(join(prefix, 'access.log'), 'utf8').split('\n');
      const names = paths.flatMap((path) => /^\/search\/(.*)/.exec(path)?.[1] ?? []).slice(taken);
      taken += names.length;
      return names;
    },
  };
  onTestFinished(host.goOffline);
  await host.behave();
  return host;
}

async function behindNginx(count) {
  const root = temporaryFolder();
  return { site: await published(count, join(root, 'search')), host: await nginxHost(root) };
}

test('a page searches, syncs, restarts offline and follows changes behind nginx', async () => {
  const { site, host } = await behindNginx(5000);
  await browserStory(site, host);
});

test('nginx compresses the files, caches them as documented, and serves Node too', async () => {
  const { site, host } = await behindNginx(300);
  for (const [name, caching] of [
    [site.files()[0], 'immutable'],
    ['quern.json', 'no-cache'],
  ]) {
    const { headers } = await fetch(new URL(name, host.url));
    expect(headers.get('content-encoding')).toBe('gzip');
    expect(headers.get('cache-control')).toContain(caching);
    // A host's workers run as another user.
    expect(statSync(join(site.out, name)).mode & 0o777).toBe(0o666 & ~process.umask());
  }
  const index = await opened(host.url);
  expect(await answers(index)).toEqual(await answers(site.source));
  await site.change(2);
  await index.sync();
  await host.goOffline();
  expect(await answers(index)).toEqual(await answers(site.source));
});
