import { ignore } from '../base/serial-queue.js';
import type { Index } from '../engine/api.js';
import { LANGUAGE_FOLDER, SITE_FILE, type SiteRecord } from '../sync/site-layout.js';
import { openIndex, withWorkerStarted } from '../worker/client.js';
import type { SearchElement, SearchSource } from './api.js';
import { closestTag, languageOf, primaryOf } from './page-language.js';
import { folderOf } from './source.js';

/** Holds the index that an element searches: the one that it was given, or else its site's, in the page's language. */
export class IndexHolder {
  /** Whether the index that was opened last has only one of the site's languages. */
  isOneLanguage = false;

  readonly #host: Element & SearchElement;
  #opened?: Promise<Index>;
  /** The folder and the language that `#opened` is for. */
  #openedFor = '';
  #isWidened = false;

  constructor(host: Element & SearchElement) {
    this.#host = host;
  }

  /** The index for the element as it stands now. */
  async open(): Promise<SearchSource> {
    const host = this.#host;
    if (host.index) {
      this.isOneLanguage = false;
      return host.index;
    }
    const folder = folderOf(host);
    const language = this.#isWidened || choosesLanguages(host) ? '' : languageOf(host);
    if (this.#openedFor !== `${folder} ${language}`) this.close();
    this.#openedFor = `${folder} ${language}`;
    this.#opened ??= withWorkerStarted(() => this.#openPublished(folder, language));
    const opened = this.#opened;
    return opened.catch((error) => {
      if (this.#opened === opened) this.#opened = undefined;
      throw error;
    });
  }

  /** Says whether a visitor has asked for all languages. */
  widen(isWidened: boolean): void {
    this.#isWidened = isWidened;
  }

  /** Closes what it has opened itself. */
  close(): void {
    this.#opened?.then((index) => index.close()).catch(ignore);
    this.#opened = undefined;
  }

  async #openPublished(folder: URL, language: string): Promise<Index> {
    const own = language ? await languageFolder(folder, language) : undefined;
    this.isOneLanguage = own !== undefined;
    return openIndex(own ?? folder);
  }
}

/** Whether the element's attributes say which languages it covers. */
function choosesLanguages(host: Element): boolean {
  const has = (attribute: string, pattern: RegExp) => pattern.test(host.getAttribute(attribute) ?? '');
  return host.hasAttribute('all-languages') || has('filter', /(?<![\w.])lang:/) || has('facets', /(?<![\w.])lang\b/);
}

/** Where the site in `folder` has an index of this language alone, if it has one. */
async function languageFolder(folder: URL, language: string): Promise<URL | undefined> {
  try {
    const response = await fetch(new URL(SITE_FILE, folder), { cache: 'no-cache' });
    const { languages }: SiteRecord = await response.json();
    const tags = Object.keys(languages);
    const tag = closestTag(language, tags) ?? tags.find((other) => primaryOf(other) === primaryOf(language));
    return tag === undefined ? undefined : new URL(`${LANGUAGE_FOLDER}/${languages[tag]}/`, folder);
  } catch {
    // Any published index will do for `src`, and only a site's has that file. If the host is down, opening says so.
    return undefined;
  }
}
