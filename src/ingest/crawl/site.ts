import { globMatcher } from '../input-files.js';
import type { CrawlOptions } from './options.js';

const TRACKING_PARAMETER = /^(?:utm_\w+|fbclid|gclid|msclkid)(?:=|$)/;
const NOT_A_PAGE = new Set(
  `7z avi avif bmp bz2 css csv deb dmg doc docx eot epub exe gif gz ico iso jar jpeg jpg json map mov mp3 mp4 msi ogg otf
  pdf png ppt pptx rar rpm svg tar tgz tif tiff ttf wasm wav webm webp whl woff woff2 xls xlsx xz zip`.split(/\s+/),
);

export function extensionOf(url: string): string {
  return /\.(\w+)$/.exec(new URL(url).pathname)?.[1].toLowerCase() ?? '';
}

/** One origin, and which of its addresses a crawl wants. */
export class Site {
  readonly origin: string;
  private readonly isIncluded: (path: string) => boolean;
  private readonly isExcluded: (path: string) => boolean;

  constructor(
    private readonly home: URL,
    private readonly options: CrawlOptions,
  ) {
    this.origin = home.origin;
    this.isIncluded = options.include?.length ? globMatcher(options.include) : () => true;
    this.isExcluded = globMatcher(options.exclude ?? []);
  }

  get isLoopback(): boolean {
    return /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(this.home.hostname);
  }

  /** Whether an address differs from the site's at most in `www.` and in `http` or `https`. */
  isAlias(url: URL): boolean {
    const host = ({ host }: URL) => host.replace(/^www\./, '');
    return /^https?:$/.test(url.protocol) && host(url) === host(this.home);
  }

  /** The one spelling of a link's address, or `undefined` if it leads off the site. */
  resolve(link: string, base: string): string | undefined {
    const url = URL.canParse(link, base) ? new URL(link, base) : undefined;
    if (!url || !this.isAlias(url)) return undefined;
    const query = url.search
      .slice(1)
      .split('&')
      .filter((parameter) => parameter !== '' && !TRACKING_PARAMETER.test(parameter));
    const path = url.pathname.replace(/%[0-9a-f]{2}/gi, (code) => {
      const character = String.fromCharCode(Number.parseInt(code.slice(1), 16));
      return /[\w~-]/.test(character) ? character : code.toUpperCase();
    });
    return `${this.origin}${path}${query.length > 0 ? `?${query.join('&')}` : ''}`;
  }

  wants(url: string): boolean {
    const path = new URL(url).pathname.slice(1);
    const extension = extensionOf(url);
    if (NOT_A_PAGE.has(extension) && !Object.hasOwn(this.options.extractors ?? {}, extension)) return false;
    return this.isIncluded(path) && !this.isExcluded(path);
  }
}
