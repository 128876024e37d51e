import { Annotations, type Directions, NO_DIRECTIONS } from './annotations.js';
import { type Attributes, collapseSpace, type Page } from './page.js';

/** The name that robots.txt and robots meta tags know the crawler by. */
export const ROBOT_NAME = 'quern';

/** What directives such as `noindex, follow` forbid. They come from a meta tag or an `X-Robots-Tag` header. */
export function robotsDirectives(text: string): Pick<Page, 'noindex' | 'nofollow'> {
  const directives = text.toLowerCase().replace(/[\w-]+\s*:\s*[\w-]+/g, '');
  return { noindex: /\b(?:noindex|none)\b/.test(directives), nofollow: /\b(?:nofollow|none)\b/.test(directives) };
}

/** Gathers what a page says about itself: its head, its links, and its annotations. */
export class MetadataReader {
  private readonly facts: Pick<
    Page,
    'title' | 'language' | 'description' | 'canonical' | 'redirect' | 'base' | 'version' | 'up'
  > = {
    title: '',
  };
  private robots = '';
  private readonly links = new Set<string>();
  private readonly annotations = new Annotations();
  private readonly tags: string[] = [];
  /** Open elements whose text is wanted, the innermost last. */
  private readonly captures: { depth: number; text: string; take: (text: string) => void }[] = [];
  /** The depths of the open elements whose text is no part of what is around them. */
  private readonly barriers: number[] = [];

  open(tag: string, attributes: Attributes, directions: Directions): void {
    this.tags.push(tag);
    if (directions.isIgnored || tag === 'script' || tag === 'style') this.barriers.push(this.tags.length);
    this.readElement(tag, attributes);
    if (directions !== NO_DIRECTIONS) this.annotations.read(attributes, (take) => this.capture(take));
  }

  text(text: string): void {
    for (const capture of this.captures) if (capture.depth >= (this.barriers.at(-1) ?? 0)) capture.text += text;
  }

  close(): void {
    for (let last = this.captures.at(-1); last?.depth === this.tags.length; last = this.captures.at(-1)) {
      this.captures.pop();
      last.take(collapseSpace(last.text));
    }
    if (this.barriers.at(-1) === this.tags.length) this.barriers.pop();
    this.tags.pop();
  }

  finish(): Omit<Page, 'text' | 'sections'> & { defaultTitle?: string } {
    return {
      ...this.facts,
      ...robotsDirectives(this.robots),
      links: [...this.links],
      ...this.annotations.finish(),
    };
  }

  private readElement(tag: string, attributes: Attributes): void {
    const { facts } = this;
    if (tag === 'a' || tag === 'link') this.readUp(attributes);
    switch (tag) {
      case 'html':
        facts.language ??= (attributes.lang ?? attributes['xml:lang'])?.trim() || undefined;
        break;
      case 'title':
        if (this.tags.includes('svg')) break;
        this.capture((text) => {
          facts.title ||= text;
        });
        break;
      case 'base':
        facts.base ??= attributes.href;
        break;
      case 'link':
        if (hasRel(attributes, 'canonical')) facts.canonical ??= attributes.href;
        break;
      case 'meta':
        this.readMeta((attributes.name ?? attributes['http-equiv'])?.toLowerCase(), attributes.content ?? '');
        break;
      case 'a':
      case 'area':
        if (attributes.href && !hasRel(attributes, 'nofollow')) this.links.add(attributes.href);
        break;
      case 'frame':
        if (attributes.src) this.links.add(attributes.src);
    }
  }

  private readUp(attributes: Attributes): void {
    if (this.facts.up || !(hasRel(attributes, 'up') || attributes.accesskey?.toLowerCase() === 'u')) return;
    this.capture((text) => {
      const title = collapseSpace(attributes.title ?? '') || text;
      if (title && !/^up$/i.test(title)) this.facts.up ??= title;
    });
  }

  private readMeta(name: string | undefined, content: string): void {
    const { facts } = this;
    if (name === 'robots' || name === ROBOT_NAME) this.robots += `,${content}`;
    else if (name === 'description') facts.description ??= collapseSpace(content) || undefined;
    else if (name === 'docusaurus_tag') facts.version ??= content || undefined;
    else if (name === 'content-language') facts.language ??= content.split(',')[0].trim() || undefined;
    // One inside <noscript> only leads to the page's plain version.
    else if (name === 'refresh' && !this.tags.includes('noscript')) {
      facts.redirect ??= /^\s*\d(?:\.\d*)?\s*[;,]\s*(?:url\s*=\s*)?['"]?([^'"]+)/i.exec(content)?.[1];
    }
  }

  private capture(take: (text: string) => void): void {
    this.captures.push({ depth: this.tags.length, text: '', take });
  }
}

function hasRel({ rel }: Attributes, wanted: string): boolean {
  return rel?.toLowerCase().split(/\s+/).includes(wanted) ?? false;
}
