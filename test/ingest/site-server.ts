import { createHash } from 'node:crypto';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/**
 * A site on loopback that answers conditional requests, for the running test. `pages` may be changed meanwhile. A page
 * is its body, or `{ status, headers, body }`, or a function that gives either or answers by itself.
 */
export async function serveSite(pages) {
  const log = [];
  const server = createServer((request, response) => {
    const found = pages[request.url] ?? { status: 404 };
    const page = typeof found === 'function' ? found(request, response) : found;
    if (page === undefined) return;
    const { status = 200, headers, body = '' } = typeof page === 'string' ? { body: page } : page;
    const etag = `"${createHash('md5').update(body).digest('hex')}"`;
    const answer = status === 200 && request.headers['if-none-match'] === etag ? 304 : status;
    log.push(`${answer} ${request.url}`);
    response.writeHead(answer, { 'content-type': 'text/html', etag, ...headers }).end(answer === 304 ? '' : body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { origin: `http://127.0.0.1:${server.address().port}`, log };
}

export const linking = (...hrefs) => `<p>Page</p>${hrefs.map((href) => `<a href="${href}">link</a>`).join('')}`;
export const redirect = (location) => ({ status: 301, headers: { location } });
