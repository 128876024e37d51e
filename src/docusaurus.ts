/** `quern-search/docusaurus`: site search as the search bar of Docusaurus's classic theme. */
import {
  attributesOf,
  developmentSearch,
  type IntegrationOptions,
  indexBuild,
  scriptUrl,
  signed,
  themeFile,
} from './integrations/generator.js';

export type { IntegrationOptions };

const COMMAND = 'docusaurus build';

/** What is used of Docusaurus's `LoadContext`. Each locale is built alone, with a base and a folder of its own. */
interface LoadContext {
  baseUrl: string;
  outDir: string;
  siteConfig: { trailingSlash?: boolean };
}

/** A Docusaurus plugin: `plugins: ['quern-search/docusaurus']`. */
export default function quern(context: LoadContext, options: IntegrationOptions = {}): { name: string } {
  const { baseUrl, outDir, siteConfig } = context;
  const isServing = process.env.NODE_ENV !== 'production';
  const logger = signed(console);
  const setupMiddlewares = (middlewares: unknown[]) => {
    // In place: what this returns is put after Docusaurus's own list, which ends by answering everything.
    middlewares.unshift(developmentSearch(baseUrl, outDir, COMMAND, logger));
    return middlewares;
  };
  const plugin = {
    name: 'quern-search',
    getThemePath: () => themeFile('docusaurus'),
    contentLoaded: ({ actions }: { actions: { setGlobalData(data: unknown): void } }) =>
      actions.setGlobalData(attributesOf(options, isServing ? COMMAND : undefined)),
    injectHtmlTags: () => ({
      headTags: { tagName: 'script', attributes: { type: 'module', src: scriptUrl(baseUrl) } },
    }),
    configureWebpack: () => (isServing ? { devServer: { setupMiddlewares } } : {}),
    postBuild: () =>
      indexBuild(outDir, { cleanUrls: true, trailingSlash: siteConfig.trailingSlash === true, ...options }, logger),
  };
  return plugin;
}
