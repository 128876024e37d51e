/** `quern-search/vitepress`: site search in place of that of VitePress's default theme. */
import type { Plugin, ResolvedConfig } from 'vite';
import {
  attributesOf,
  developmentSearch,
  type IntegrationOptions,
  indexBuild,
  scriptUrl,
  settingsPlugin,
  signed,
  themeFile,
} from './integrations/generator.js';

export type { IntegrationOptions };

const COMMAND = 'vitepress build';

/** What is used of VitePress's `SiteConfig`. */
interface SiteConfig {
  outDir: string;
  cleanUrls?: boolean;
  logger: ResolvedConfig['logger'];
  site: { base: string; head: [string, Record<string, string>][] };
}

/** What is used of its `UserConfig`. */
interface UserConfig {
  vite?: { plugins?: unknown[] };
  buildEnd?(site: SiteConfig): unknown;
}

/** A VitePress configuration with search added: `export default withQuern(defineConfig({ … }))`. */
export default function withQuern<Config extends object>(config: Config, options: IntegrationOptions = {}): Config {
  // A configuration may also be a promise of one, or a function that gives one.
  if (config instanceof Function) return (async () => withQuern(await config(), options)) as Config;
  if (config instanceof Promise) return config.then((resolved) => withQuern(resolved, options)) as Config;
  const { vite, buildEnd } = config as UserConfig;
  return {
    ...config,
    vite: { ...vite, plugins: [...(vite?.plugins ?? []), searchBox(options)] },
    async buildEnd(site: SiteConfig) {
      await buildEnd?.(site);
      await indexBuild(site.outDir, { cleanUrls: site.cleanUrls, ...options }, signed(site.logger));
    },
  };
}

function searchBox(options: IntegrationOptions): Plugin[] {
  let vitepress: SiteConfig;
  let isServing = false;
  return [
    settingsPlugin(() => attributesOf(options, isServing ? COMMAND : undefined)),
    {
      name: 'quern',
      enforce: 'pre',
      configResolved(config) {
        ({ vitepress } = config as ResolvedConfig & { vitepress: SiteConfig });
        isServing = config.command === 'serve';
        // Only now is the base final. A build comes here twice, for the client and for the server.
        const { base, head } = vitepress.site;
        const src = scriptUrl(base);
        if (!head.some(([, attributes]) => attributes.src === src)) head.push(['script', { type: 'module', src }]);
      },
      resolveId: (source) => (source.endsWith('/VPNavBarSearch.vue') ? themeFile('vitepress/search.js') : undefined),
      configureServer({ middlewares }) {
        middlewares.use(developmentSearch(vitepress.site.base, vitepress.outDir, COMMAND, signed(vitepress.logger)));
      },
    },
  ];
}
