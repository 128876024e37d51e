// Runs the main browser scenario on the standalone build in Firefox and WebKitGTK: `npm run test:browsers [name…]`.
// On Debian they need the packages firefox-esr, webkit2gtk-driver, xvfb and xauth. The page reports by a request, so no
// driver is used. Each browser starts twice on one profile: first to write, then to read what it wrote.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { preview } from 'vite';
import { ROOT } from './build/files.js';

const TIMEOUT_MILLISECONDS = 180_000;

const BROWSERS = {
  firefox(url, profile) {
    // Offline, it reaches only loopback.
    writeFileSync(join(profile, 'user.js'), 'user_pref("network.proxy.type", 0);\n');
    return [
      process.env.QUERN_FIREFOX ?? 'firefox-esr',
      '--headless',
      '--offline',
      '--no-remote',
      '--profile',
      profile,
      url,
    ];
  },
  webkit: (url) => ['xvfb-run', '--auto-servernum', process.env.QUERN_WEBKIT ?? findMiniBrowser(), url],
};

function findMiniBrowser() {
  const places = readdirSync('/usr/lib').flatMap((arch) =>
    ['webkit2gtk-4.1', 'webkit2gtk-4.0', 'webkitgtk-6.0'].map((name) => join('/usr/lib', arch, name, 'MiniBrowser')),
  );
  return places.find(existsSync) ?? 'MiniBrowser';
}

let onReport;
const server = await preview({
  configFile: false,
  logLevel: 'error',
  appType: 'mpa',
  root: ROOT,
  build: { outDir: '.' },
  preview: { host: '127.0.0.1', port: 0, headers: { 'content-security-policy': "script-src 'self'" } },
  plugins: [
    {
      name: 'report',
      configurePreviewServer({ middlewares }) {
        middlewares.use('/report', (request, response) => {
          response.end();
          onReport(JSON.parse(decodeURIComponent(request.url.split('?')[1])));
        });
      },
    },
  ],
});

async function visit(name, profile, step) {
  const url = `${server.resolvedUrls.local[0]}test/worker/other-browsers/index.html?${step}`;
  const [command, ...args] = BROWSERS[name](url, profile);
  const env = { ...process.env, HOME: profile, XDG_DATA_HOME: profile, XDG_CACHE_HOME: profile };
  const browser = spawn(command, args, { env, stdio: 'ignore', detached: true });
  const ended = once(browser, 'exit').then(
    ([code]) => ({ error: `${command} ended with code ${code}.` }),
    (error) => ({ error: `${error.message}. Is it installed?` }),
  );
  const reported = new Promise((resolve) => {
    onReport = resolve;
  });
  const timedOut = sleep(TIMEOUT_MILLISECONDS, { error: 'The page did not report.' }, { ref: false });
  const report = await Promise.race([reported, ended, timedOut]);
  if (browser.pid && browser.exitCode === null) process.kill(-browser.pid, 'SIGTERM');
  await ended;
  // Its other processes hold the profile for a moment longer.
  await sleep(1000);
  return report;
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BROWSERS)) {
  const profile = mkdtempSync(join(tmpdir(), 'quern-browser-'));
  for (const step of ['write', 'read']) {
    const { error, agent, checks } = await visit(name, profile, step);
    console.log(error ? `FAIL ${name} ${step}: ${error}` : `ok   ${name} ${step}: ${checks} checks in ${agent}`);
    if (error) process.exitCode = 1;
  }
  rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
}
await server.close();
