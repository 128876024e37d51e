import { posix } from 'node:path';
import Slugger from 'github-slugger';
import { Marked, Renderer } from 'marked';

/** The name of a Markdown file's page in the demo's `docs/`. */
export function pageOf(file: string): string {
  return file === 'README.md' ? 'index.html' : `${posix.basename(file, '.md')}.html`;
}

/**
 * The HTML of `file`, one of the repository's `files`, with the anchors that GitHub gives its headings. A link to any
 * other file of the repository becomes plain text.
 */
export function renderMarkdown(markdown: string, file: string, files: string[]): string {
  const slugger = new Slugger();
  const inRepository = (path: string) => posix.join(posix.dirname(file), path);
  const isRelative = (href: string) => !/^(#|[a-z]+:)/.test(href);
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        return `<h${depth} id="${slugger.slug(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link(token) {
        if (!isRelative(token.href)) return false;
        const [path, anchor = ''] = token.href.split(/(?=#)/);
        const text = this.parser.parseInline(token.tokens);
        return files.includes(inRepository(path))
          ? `<a href="${pageOf(inRepository(path))}${anchor}">${text}</a>`
          : text;
      },
      // Vite copies an image that it finds by its path from the page.
      image(token) {
        const href = isRelative(token.href) ? `../../${inRepository(token.href)}` : token.href;
        return Renderer.prototype.image.call(this, { ...token, href });
      },
    },
  });
  // What scrolls sideways must be within the keyboard's reach. A header cell with no text heads nothing.
  return marked
    .parse(markdown, { async: false })
    .replace(/<(pre|table)>/g, '<$1 tabindex="0">')
    .replace(/<th( [^>]*)?><\/th>/g, '<td></td>');
}
