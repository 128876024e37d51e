import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { OUTPUT_FOLDER, type SiteOptions } from '../ingest/site/options.js';
import { lastBuild, type Middleware } from './last-build.js';

/** The options of a site generator's integration. */
export interface IntegrationOptions extends SiteOptions {
  /** Mark the words that were searched for on the page that a result opens. */
  highlight?: boolean;
  /** Further attributes for `<quern-search>`. */
  attributes?: Readonly<Record<string, string>>;
}

/** Where a generator's messages go. */
export interface Logger {
  info(message: string): void;
  warn(message: string): void;
}

/** For a generator whose logger does not say who speaks. */
export function signed(logger: Logger): Logger {
  return { info: (message) => logger.info(`quern: ${message}`), warn: (message) => logger.warn(`quern: ${message}`) };
}

/** The path of a file that a generator's own bundler is to compile. */
export function themeFile(path: string): string {
  return fileURLToPath(new URL(`themes/${path}`, import.meta.url));
}

/** The address of the element's script, on a site whose `base` ends with a slash. */
export function scriptUrl(base: string): string {
  return `${base}${OUTPUT_FOLDER}/ui.js`;
}

/** Runs `quern site` on what a generator has built. */
export async function indexBuild(outDir: string, options: SiteOptions, logger: Logger): Promise<void> {
  const { indexSite } = await import('../ingest/site/index-site.js');
  const { pages } = await indexSite(outDir, options, { onNotice: (message) => logger.warn(message) });
  logger.info(`indexed ${pages} ${pages === 1 ? 'page' : 'pages'}`);
}

/** Lets a development server search the last build, and says so. `command` makes one. */
export function developmentSearch(base: string, outDir: string, command: string, logger: Logger): Middleware {
  const isBuilt = existsSync(join(outDir, OUTPUT_FOLDER));
  if (isBuilt) logger.info(`Search shows the pages of the last build. Run ${command} to bring it up to date.`);
  let hasWarned = false;
  return lastBuild(base, outDir, () => {
    if (!hasWarned) logger.warn(adviceToBuild(command));
    hasWarned = true;
  });
}

/** The element's attributes. In a development server, `command` is the one that builds the site. */
export function attributesOf({ highlight, attributes }: IntegrationOptions, command?: string): Record<string, string> {
  return {
    mode: 'dialog',
    ...(highlight && { highlight: '' }),
    ...attributes,
    ...(command && { 'text-error': adviceToBuild(command) }),
  };
}

/** A Vite plugin that hands values to a theme's file, as the default export of `virtual:quern-search`. */
export function settingsPlugin(settings: () => unknown) {
  const id = 'virtual:quern-search';
  return {
    name: 'quern:settings',
    resolveId: (source: string) => (source === id ? `\0${id}` : undefined),
    load: (source: string) => (source === `\0${id}` ? `export default ${JSON.stringify(settings())}` : undefined),
  };
}

function adviceToBuild(command: string): string {
  return `The search index is made when the site is built. Run ${command} once, and search again.`;
}
