import { posix, resolve } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite';
import type { SiteOptions } from './ingest/site/options.js';
import { developmentSearch, indexBuild, scriptUrl, signed } from './integrations/generator.js';

export type { SiteOptions };

/** The line that `quern site` prints. Its file does not exist until the build is over, so Vite must not see it. */
const SCRIPT_TAG = /<script\b[^>]*\ssrc=["']?\/quern\/ui\.js["']?[^>]*>\s*<\/script>/g;
const PLACEHOLDER = '<!--quern-search:script-->';

/**
 * Runs `quern site` on what a build has written, and makes `<script type="module" src="/quern/ui.js">` in its pages
 * work under any `base`. The development server searches the last build.
 */
export default function quern(options: SiteOptions = {}): Plugin[] {
  let config: ResolvedConfig;
  return [
    {
      name: 'quern:hide-script',
      transformIndexHtml: { order: 'pre', handler: (html) => html.replace(SCRIPT_TAG, PLACEHOLDER) },
    },
    {
      name: 'quern',
      configResolved(resolved) {
        config = resolved;
      },
      transformIndexHtml: {
        order: 'post',
        handler(html, { path }) {
          const root = config.base === './' ? `${posix.relative(posix.dirname(path), '/') || '.'}/` : config.base;
          return html.replaceAll(PLACEHOLDER, () => `<script type="module" src="${scriptUrl(root)}"></script>`);
        },
      },
      configureServer({ middlewares }) {
        const outDir = resolve(config.root, config.build.outDir);
        middlewares.use(developmentSearch(config.base, outDir, 'vite build', signed(config.logger)));
      },
      // After other plugins have written their pages, and before a service worker's list of files is made at the close.
      writeBundle: {
        order: 'post',
        sequential: true,
        async handler({ dir }) {
          if (this.environment.config.consumer === 'server') return;
          await indexBuild(resolve(config.root, dir ?? config.build.outDir), options, signed(config.logger));
        },
      },
    },
  ];
}
