import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { OUTPUT_FOLDER, STANDALONE_FOLDER } from '../ingest/site/options.js';

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

const SERVED_FILE = new RegExp(`^/${OUTPUT_FOLDER}/((?:[\\w-]+/)*[\\w-]+\\.(js|json|bin))$`);
const CONTENT_TYPES: Record<string, string> = {
  js: 'text/javascript',
  json: 'application/json',
  bin: 'application/octet-stream',
};

/**
 * For a development server: serves the search that the last build wrote in `outDir`. If there is none it serves the
 * scripts alone, so that the search box is there to say so, and calls `onMissing` when a search needs the index.
 */
export function lastBuild(base: string, outDir: string, onMissing: () => void): Middleware {
  return async (request, response, next) => {
    const [url] = (request.url ?? '').split('?');
    // Some servers have taken the base off by now.
    const [, path, extension] = SERVED_FILE.exec(url.startsWith(base) ? url.slice(base.length - 1) : url) ?? [];
    if (!path) return next();
    const content = await readFile(join(outDir, OUTPUT_FOLDER, path))
      .catch(() => readFile(join(STANDALONE_FOLDER, path)))
      .catch(() => undefined);
    if (content) response.writeHead(200, { 'content-type': CONTENT_TYPES[extension], 'cache-control': 'no-cache' });
    else {
      if (extension === 'json') onMissing();
      response.writeHead(404);
    }
    response.end(content);
  };
}
