/** `quern-search/starlight`: site search in place of Starlight's Pagefind. */
import { fileURLToPath } from 'node:url';
import {
  attributesOf,
  developmentSearch,
  type IntegrationOptions,
  indexBuild,
  type Logger,
  scriptUrl,
  settingsPlugin,
  themeFile,
} from './integrations/generator.js';
import type { Middleware } from './integrations/last-build.js';

export type { IntegrationOptions };

const NAME = 'quern-search';
const COMMAND = 'astro build';

/** What is used of Astro's configuration. */
interface AstroConfig {
  base: string;
  trailingSlash: string;
  outDir: URL;
  adapter?: unknown;
  build: { format: string; client: URL };
}

/** What is used of the argument of a Starlight plugin's `config:setup`. */
interface Setup {
  config: { components?: { Search?: string } };
  astroConfig: AstroConfig;
  command: string;
  logger: Logger;
  updateConfig(changes: object): void;
  addIntegration(integration: object): void;
}

/** A Starlight plugin: `starlight({ plugins: [quern()] })`. */
export default function quern(options: IntegrationOptions = {}): {
  name: string;
  hooks: { 'config:setup'(setup: unknown): void };
} {
  const setUp = ({ config, astroConfig, command, logger, updateConfig, addIntegration }: Setup) => {
    if (config.components?.Search) logger.warn('The site has a Search component of its own, which stays in place.');
    updateConfig({
      pagefind: false,
      components: { Search: themeFile('starlight/Search.astro'), ...config.components },
    });
    addIntegration(integration(astroConfig, command === 'dev', options, logger));
  };
  return { name: NAME, hooks: { 'config:setup': setUp } };
}

function integration(astro: AstroConfig, isServing: boolean, options: IntegrationOptions, logger: Logger) {
  const base = astro.base.replace(/\/?$/, '/');
  const settings = { script: scriptUrl(base), attributes: attributesOf(options, isServing ? COMMAND : undefined) };
  const addresses = { cleanUrls: astro.build.format !== 'file', trailingSlash: astro.trailingSlash !== 'never' };
  const outDir = fileURLToPath(astro.adapter ? astro.build.client : astro.outDir);
  return {
    name: NAME,
    hooks: {
      'astro:config:setup': ({ updateConfig }: Pick<Setup, 'updateConfig'>) =>
        void updateConfig({ vite: { plugins: [settingsPlugin(() => settings)] } }),
      'astro:server:setup': ({ server }: { server: { middlewares: { use(middleware: Middleware): unknown } } }) =>
        void (isServing && server.middlewares.use(developmentSearch(base, outDir, COMMAND, logger))),
      'astro:build:done': ({ dir }: { dir: URL }) =>
        indexBuild(fileURLToPath(dir), { ...addresses, ...options }, logger),
    },
  };
}
