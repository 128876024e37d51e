import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { dictionaryData } from './tooling/dictionary-data.js';
import { layout } from './tooling/layout.js';
import { serviceWorker } from './tooling/service-worker.js';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here('.'),
  publicDir: here('../public'),
  base: './',
  appType: 'mpa',
  plugins: [layout(), dictionaryData(), serviceWorker(here('service-worker/main.ts'))],
  build: {
    reportCompressedSize: false,
    rolldownOptions: { input: [here('index.html'), here('notes.html')] },
  },
});
