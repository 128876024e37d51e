import { readFile } from 'node:fs/promises';
import { join, posix, resolve } from 'node:path';
import type { Connect, Plugin, ResolvedConfig } from 'vite';
import { OUTPUT_FOLDER, type SiteOptions } from './ingest/site/options.js';

export type { SiteOptions };

/** The line that `quern site` prints. Its file does not exist until the build is over, so Vite must not see it. */
const SCRIPT_TAG = /<script\b[^>]*\ssrc=["']?\/quern\/ui\.js["']?[^>]*>\s*<\/script>/g;
const PLACEHOLDER = '<!--quern-search:script-->';

const SERVED_FILE = /^\/(?:lang\/)?[\w-]+\.(js|json|bin)$/;
const CONTENT_TYPES: Record<string, string> = {
  js: 'text/javascript',
  json: 'application/json',
  bin: 'application/octet-stream',
};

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
          return html.replaceAll(
            PLACEHOLDER,
            () => `<script type="module" src="${root}${OUTPUT_FOLDER}/ui.js"></script>`,
          );
        },
      },
      configureServer({ middlewares }) {
        middlewares.use(`${config.base}${OUTPUT_FOLDER}`, lastBuild(config));
      },
      // After other plugins have written their pages, and before a service worker's list of files is made at the close.
      writeBundle: {
        order: 'post',
        sequential: true,
        async handler({ dir }) {
          if (this.environment.config.consumer === 'server') return;
          const { indexSite } = await import('./ingest/site/index-site.js');
          const onNotice = (message: string) => this.warn(message);
          const { pages } = await indexSite(resolve(config.root, dir ?? config.build.outDir), options, { onNotice });
          config.logger.info(`quern: indexed ${pages} ${pages === 1 ? 'page' : 'pages'}`);
        },
      },
    },
  ];
}

/** Serves what the last build wrote. */
function lastBuild({ root, build, logger }: ResolvedConfig): Connect.NextHandleFunction {
  const folder = resolve(root, build.outDir, OUTPUT_FOLDER);
  return async (request, response, next) => {
    const [path, extension] = SERVED_FILE.exec(request.url?.split('?')[0] ?? '') ?? [];
    if (!path) return next();
    const content = await readFile(join(folder, path)).catch(() => undefined);
    if (content) response.writeHead(200, { 'content-type': CONTENT_TYPES[extension], 'cache-control': 'no-cache' });
    else {
      logger.warnOnce(`quern: there is no site search in ${folder} yet. Run vite build once.`);
      response.writeHead(404);
    }
    response.end(content);
  };
}
