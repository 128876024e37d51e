import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export interface Site {
  /** Ends with a slash. */
  url: string;
  /** The path of each request so far. */
  requests: string[];
  close(): Promise<void>;
}

export interface SiteContent {
  /** Served from the root. */
  folder?: string;
  /** Content by path, such as `/app.js`. It wins over `folder`, and may be changed while the site runs. */
  files?: Record<string, string | Uint8Array>;
  /** Sent with every response. */
  headers?: Record<string, string>;
}

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
};

const BLANK_PAGE = '<!doctype html><title>Test</title><link rel="icon" href="data:,">';

/** A static site on a free loopback port. With no index.html, its root is a blank page. */
export async function serve({ folder, files = {}, headers }: SiteContent = {}): Promise<Site> {
  const requests: string[] = [];
  const contentOf = async (path: string) => {
    const onDisk = () => folder && readFile(join(folder, posix.normalize(decodeURIComponent(path))));
    const found =
      files[path] ??
      (await Promise.resolve()
        .then(onDisk)
        .catch(() => undefined));
    return found ?? (path === '/index.html' ? BLANK_PAGE : undefined);
  };
  const server = createServer(async (request, response) => {
    const [requested] = (request.url as string).split('?');
    requests.push(requested);
    const path = requested.endsWith('/') ? `${requested}index.html` : requested;
    const content = await contentOf(path);
    const type = CONTENT_TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(content === undefined ? 404 : 200, { 'content-type': type, ...headers }).end(content);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () =>
    new Promise<void>((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, requests, close };
}

/** A source file and all that it imports, as one ES module. */
export async function bundle(entry: string | URL, platform: 'browser' | 'node' = 'browser'): Promise<string> {
  const entryPoints = [entry instanceof URL ? fileURLToPath(entry) : entry];
  const { outputFiles } = await build({
    entryPoints,
    platform,
    bundle: true,
    format: 'esm',
    write: false,
    logLevel: 'error',
  });
  return outputFiles[0].text;
}
