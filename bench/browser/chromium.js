// The tests' own way to start Chromium and to serve it, which Node 20 cannot import as it stands.
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const support = fileURLToPath(new URL('../../test/support/chromium.ts', import.meta.url));

export const { launchBrowser, launchProfile, serve } = (await runnerImport(support)).module;
