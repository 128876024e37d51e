/** Beside the manifest of a site's index, which has all of its languages. */
export const SITE_FILE = 'site.json';

/** In the folder of a site's index. It has a published index for each language, if there are several. */
export const LANGUAGE_FOLDER = 'in';

/** What `site.json` holds. */
export interface SiteRecord {
  /** By language tag in lower case, the folder with its pages. Empty for a site in one language. */
  languages: Record<string, string>;
}
