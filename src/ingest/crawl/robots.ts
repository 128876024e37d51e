import robotsParser from 'robots-parser';
import { ROBOT_NAME } from '../html/metadata-reader.js';
import { InputError } from '../input-error.js';
import type { Fetcher } from './fetcher.js';
import type { Site } from './site.js';

const MAX_ROBOTS_BYTES = 5 * 1024 * 1024;

/** The package is CommonJS, and its types say otherwise. */
const parseRobots = robotsParser as unknown as typeof robotsParser.default;

export interface Robots {
  allows(url: string): boolean;
  /** Milliseconds between requests. */
  readonly delay: number;
  readonly sitemaps: readonly string[];
}

/**
 * As RFC 9309 has it, a site with no robots.txt allows everything, and one that fails to give it allows nothing. A
 * redirect is followed to any host, and the rules found there hold for this site.
 */
export async function loadRobots(site: Site, fetcher: Fetcher): Promise<Robots> {
  const url = `${site.origin}/robots.txt`;
  const { status, body } = await fetcher.follow(url, site, MAX_ROBOTS_BYTES, true);
  if (status >= 500 || status === 429) {
    throw new InputError(
      'BAD_INPUT',
      { file: url },
      `The server answered ${status}, so there is no telling what may be crawled. Try again later.`,
    );
  }
  const rules = parseRobots(url, new TextDecoder().decode(body));
  return {
    allows: (page) => rules.isAllowed(page, ROBOT_NAME) !== false,
    delay: 1000 * (rules.getCrawlDelay(ROBOT_NAME) ?? 0),
    sitemaps: rules.getSitemaps(),
  };
}
