// A static host on loopback that behaves as one does over a slow phone's connection.
import { execFileSync } from 'node:child_process';
import { createHash, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createSecureServer } from 'node:http2';
import { extname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';

/** Lighthouse's "slow 4G". */
const ROUND_TRIP_MILLISECONDS = 150;
const BYTES_PER_MILLISECOND = 1_600_000 / 8 / 1000;
const PACKET_BYTES = 1400;
/** What a reply costs beside its body, in compressed headers and frames. */
const HEADER_BYTES = 60;

/** Hosts compress these, and send the rest as it is. */
const TEXT_TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.json': 'application/json' };

/** One line, which all replies share a packet at a time. */
class Link {
  #replies = [];
  #isBusy = false;

  send(stream, body) {
    return new Promise((resolve) => {
      this.#replies.push({ stream, body, sent: -HEADER_BYTES, resolve });
      if (!this.#isBusy) void this.#run();
    });
  }

  async #run() {
    this.#isBusy = true;
    for (let clock = performance.now(); this.#replies.length > 0; ) {
      const reply = this.#replies.shift();
      const { stream, body, sent } = reply;
      if (!stream.destroyed) {
        reply.sent = Math.min(sent + PACKET_BYTES, body.length);
        clock += (reply.sent - sent) / BYTES_PER_MILLISECOND;
        if (clock > performance.now()) await sleep(clock - performance.now());
      }
      if (!stream.destroyed) stream.write(body.subarray(Math.max(sent, 0), reply.sent));
      if (!stream.destroyed && reply.sent < body.length) this.#replies.push(reply);
      else reply.resolve();
    }
    this.#isBusy = false;
  }
}

/** Browsers speak HTTP/2 only over TLS. This key and certificate are for one run. */
function selfSigned() {
  const command = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1 -keyout - -out -';
  const pem = execFileSync('openssl', command.split(' '), { encoding: 'utf8', stdio: 'pipe' });
  const publicKey = new X509Certificate(pem).publicKey.export({ type: 'spki', format: 'der' });
  return { pem, fingerprint: createHash('sha256').update(publicKey).digest('base64') };
}

/**
 * Serves `folder` over HTTP/2, with nothing that a browser may cache. `requests` gains the path and the bytes of each, and
 * when it came and was answered. Chromium trusts the host if it is started with `browserArguments`.
 */
export async function serveSlowly(folder) {
  const { pem, fingerprint } = selfSigned();
  const [link, bodies, requests] = [new Link(), new Map(), []];
  const bodyOf = async (path) => {
    const bytes = await readFile(join(folder, path));
    return extname(path) in TEXT_TYPES ? gzipSync(bytes) : bytes;
  };
  const server = createSecureServer({ key: pem, cert: pem }).on('stream', async (stream, headers) => {
    const path = new URL(headers[':path'], 'https://127.0.0.1').pathname;
    const request = { path, bytes: 0, start: performance.now() };
    requests.push(request);
    stream.on('error', () => {});
    if (!bodies.has(path)) bodies.set(path, bodyOf(path));
    const [body] = await Promise.all([bodies.get(path).catch(() => {}), sleep(ROUND_TRIP_MILLISECONDS)]);
    if (stream.destroyed) return;
    if (!body) return stream.respond({ ':status': 404 }, { endStream: true });
    const type = TEXT_TYPES[extname(path)];
    stream.respond({ 'cache-control': 'no-store', ...(type && { 'content-type': type, 'content-encoding': 'gzip' }) });
    request.bytes = body.length;
    await link.send(stream, body);
    request.end = performance.now();
    stream.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `https://127.0.0.1:${server.address().port}/`,
    browserArguments: [`--ignore-certificate-errors-spki-list=${fingerprint}`],
    requests,
    close: () => server.close(),
  };
}
