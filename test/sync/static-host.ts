import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const BASE = '/some base/quern/';

export interface Exchange {
  /** The file's name in the published folder. */
  name: string;
  /** Whether the client tries to get past caches. */
  isFresh: boolean;
  request: IncomingMessage;
  response: ServerResponse;
  /** What the folder has by that name. */
  content: Buffer | undefined;
}

/** A host on loopback that serves `folder` to any origin until the test ends. Set `intercept` to make it misbehave. */
export async function staticHost(folder: string) {
  const host = {
    url: undefined as unknown as URL,
    /** Those of each request so far. A request outside the folder has its whole path. */
    names: [] as string[],
    /** Runs before each answer. Unless it has begun an answer or ended the connection, the usual one follows. */
    intercept: undefined as ((exchange: Exchange) => unknown) | undefined,
    /** The requests since the last call. */
    take: () => host.names.splice(0),
    goOffline() {
      host.intercept = ({ response }) => response.destroy();
    },
    behave() {
      host.intercept = undefined;
    },
  };
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url as string, host.url);
    const name = decodeURIComponent(pathname).replace(BASE, '');
    host.names.push(name);
    const content = name.includes('/') ? undefined : await readFile(join(folder, name)).catch(() => undefined);
    response.setHeader('access-control-allow-origin', '*');
    await host.intercept?.({ name, isFresh: searchParams.has('fresh'), request, response, content });
    if (!response.headersSent && !response.destroyed) response.writeHead(content ? 200 : 404).end(content);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  host.url = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`);
  return host;
}
